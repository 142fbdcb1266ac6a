"""Seeded input files: 1% of the values fail, and a tenth of those are malformed."""

import random

from tests.support.paper import PAYLOADS, WORDS, codewords

UNIT = 1_000_000


def ids(rng, count):
    good = codewords()
    bad = sorted(set(WORDS) - set(good))
    values = rng.choices(good, k=count)
    for at in rng.sample(range(count), count // 100):
        values[at] = malformed(rng, values[at]) if rng.random() < 0.1 else rng.choice(bad)
    return values


def payloads(rng, count):
    values = rng.choices(PAYLOADS, k=count)
    for at in rng.sample(range(count), count // 100):
        word = rng.choice(WORDS)
        values[at] = "x" + word[:2] if rng.random() < 0.1 else word
    return values


def malformed(rng, word):
    return rng.choice([word[1:], word + word[2], "O" + word[1:], f"{word[0]}-{word[1:]}", "n/a"])


def mostly_bad(rng, count):
    return rng.choices(WORDS, k=count)


def all_valid(rng, count):
    return rng.choices(codewords(), k=count)


def all_different(rng, count):
    return rng.sample(range(10**6, 10**7), count)


def half_empty(rng, count):
    return [rng.choice([id, ""]) for id in ids(rng, count)]


def of_two_kinds(rng, count):
    return [f"{rng.choice(['bolt', 'wing nut'])},{id}" for id in ids(rng, count)]


def in_categories(rng, count):
    """Put the nuts in the code dunning-rcs, whose words are dunning's with the end swapped."""
    return [row if row[0] == "b" else row[:-2] + row[:-3:-1] for row in of_two_kinds(rng, count)]


def table(make, cell):
    return make, "order,name,id,date\n", "{0},Item {2}," + cell + ",2025-03-14\n"


OTHER_COLUMNS = ",".join(["{2}", "north", "12.50"] * 5)
SHAPES = {
    "list": (ids, "", "{1}\n"),
    "crlf": (ids, "", "{1}\r\n"),
    "dirty": (mostly_bad, "", "{1}\n"),
    "distinct": (all_different, "", "{1}\n"),
    "payloads": (payloads, "", "{1}\n"),
    "csv": table(ids, "{1}"),
    "register": table(all_valid, "{1}"),
    "float": table(ids, "{1}.0"),
    "spaced": table(ids, " {1}"),
    "wrapped": table(ids, '="{1}"'),
    "payload-table": table(payloads, "{1}"),
    "quoted": (ids, "order,name,id,date\n", '{0},"Item, no. {2}","{1}",2025-03-14\n'),
    "categories": (in_categories, "order,kind,id,date\n", "{0},{1},2025-03-14\n"),
    "one-code": (of_two_kinds, "order,kind,id,date\n", "{0},{1},2025-03-14\n"),
    "tabs": (half_empty, "item\t\tid\tqty\n", "Item {2}\tx\t{1}\t4\n"),
    "stray-quotes": (ids, "id,size,note\n", '{1},5","x\n'),
    "wide": (
        ids,
        ",".join("id" if at == 16 else f"c{at}" for at in range(1, 32)) + "\n",
        f"{OTHER_COLUMNS},{{1}},{OTHER_COLUMNS}\n",
    ),
}


def write_workbook(path, rows):
    """Write five columns, with numeric IDs formatted 000 and a thousand or so distinct strings."""
    import xlsxwriter

    rng = random.Random("workbook")
    with xlsxwriter.Workbook(path) as book:
        sheet, zeros = book.add_worksheet(), book.add_format({"num_format": "000"})
        sheet.write_row(0, 0, ["order", "name", "id", "price", "place"])
        for at, id in enumerate(ids(rng, rows), 1):
            sheet.write_row(at, 0, [at, f"Item {at % 977}", None, at % 89 / 4, "north"])
            sheet.write_number(at, 2, int(id) if id.isdigit() else 123, zeros)


def write(folder, shape, rows):
    """Write a file unless it is there. A large one repeats its first million rows."""
    path = folder / f"{shape}-{rows}"
    if shape == "workbook" and not path.exists():
        write_workbook(path, rows)
    elif not path.exists():
        make, header, form = SHAPES[shape]
        values = make(random.Random(shape), min(rows, UNIT))
        unit = "".join(form.format(at, value, at % 977) for at, value in enumerate(values)).encode()
        with path.open("wb") as file:
            file.write(header.encode())
            file.writelines([unit] * max(rows // UNIT, 1))
    return path
