"""The data behind the listing's plots. Each SUB returns the files it would have handed to gnuplot."""
