"""The names that differ between the Python bindings of Open CASCADE 8 and 7.9."""

try:
    from OCP.collections import Array1_double, Array1_gp_Pnt, Array1_int, Array2_gp_Pnt, List_TopoDS_Shape
except ImportError:
    from OCP.TColgp import TColgp_Array1OfPnt as Array1_gp_Pnt
    from OCP.TColgp import TColgp_Array2OfPnt as Array2_gp_Pnt
    from OCP.TColStd import TColStd_Array1OfInteger as Array1_int
    from OCP.TColStd import TColStd_Array1OfReal as Array1_double
    from OCP.TopTools import TopTools_ListOfShape as List_TopoDS_Shape

__all__ = ["Array1_double", "Array1_gp_Pnt", "Array1_int", "Array2_gp_Pnt", "List_TopoDS_Shape"]
