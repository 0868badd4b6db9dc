"""SRL's colours for Pygments and nbconvert.

`srl install` offers this package to whichever Python 3 it finds, so its modules keep to older syntax.
"""
