"""Markdown tables, as they stand in the manual."""


def print_table(title: str, columns: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in [columns, ["---:"] * len(columns), *rows]:
        print(f"| {' | '.join(row)} |", flush=True)
