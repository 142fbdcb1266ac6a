"""What markdown-it-py renders of a table."""

from markdown_it import MarkdownIt


def rendered_cells(text):
    """Give the cells of each row, with any markup inside them left as it is."""
    rows = []
    for token in MarkdownIt().enable("table").parse(text):
        if token.type == "tr_open":
            rows.append([])
        elif token.type == "inline" and token.level > 1:
            rows[-1].append(token.content)
    return rows
