"""Laws whose distribution function has a closed form."""
