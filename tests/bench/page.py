"""Putting a part's tables in their place on the results page."""

import re


def update_page(path, part, printed):
    if f"<!-- {part} -->" not in (page := path.read_text()):
        return
    before, old, after = re.split(rf"<!-- /?{part} -->\n", page)
    earlier = {block.partition("\n")[0]: block for block in old.strip().split("\n\n")}
    blocks = [_with_other_pairs(block, earlier.get(block.partition("\n")[0], "")) for block in printed.split("\n\n")]
    text = "\n\n".join(blocks).strip()
    path.write_text(f"{before}<!-- {part} -->\n\n{text}\n\n<!-- /{part} -->\n{after}")


def _with_other_pairs(table, earlier):
    """In a table whose first column is the pair, the rows of pairs that were not measured again stay."""
    if not table.startswith("| Pair |"):
        return table
    by_pair = [{}, {}]
    for rows, text in zip(by_pair, (earlier, table), strict=True):
        for row in text.splitlines():
            rows.setdefault(row.split("|")[1], []).append(row)
    return "\n".join(row for rows in (by_pair[0] | by_pair[1]).values() for row in rows)
