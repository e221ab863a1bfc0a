"""What users type: values, options, and the spec that every command extends. No geometry is imported here."""
