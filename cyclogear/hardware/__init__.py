"""Stock parts, and what machines share in using them."""
