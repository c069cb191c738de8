"""Sphinx's settings for the API reference, which `make reference` builds from the docstrings."""

project = "rvcore"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.napoleon"]
default_role = "code"
autodoc_typehints = "none"
autodoc_default_options = {"members": True, "inherited-members": "BitGenerator,tuple,object"}
html_theme_options = {"page_width": "1100px"}
