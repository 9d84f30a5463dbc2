"""Turns an audit's document into one self-contained page, and saves it beside the same data as JSON and CSV.

Nothing here flies a probe. Every sentence and figure is worked out from the document's records, so the page can be
written again from a saved audit.

Read folder.py, which writes the files, and page.py. Then read section.py and any module of sections/, each of which
reports on one question, and answers.py, which gathers their findings. records.py and charts.py serve them all, and
comparisons.py and significance.py hold the statistics on gravity.
"""
