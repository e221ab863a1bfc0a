"""Each way to fail, written once, and the ratings that are made from them."""
