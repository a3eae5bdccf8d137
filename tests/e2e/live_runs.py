"""What the tests of live runs share."""


def rules(report):
    return {finding["rule"] for finding in report["findings"]}


def rows(report):
    return [row.rstrip() for row in report["screen"]["text"]]


def dots_on(path):
    """The dots that are on in a PBM file from --dots."""
    lines = path.read_text().splitlines()[2:]
    return {(x, y) for y, line in enumerate(lines) for x, dot in enumerate(line) if dot == "1"}
