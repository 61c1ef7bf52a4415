"""Invented disputes that stretch the report's layout."""

from random import Random

LONG = ["Maximiliane Wilhelmine von Hohenzollern-Sigmaringen", "W" * 60, "Ана Петровна", "Δημήτρης", "Zoë", "Bo"]
HOSTILE = ["</script><script>document.title='x'</script>", '#panic("x") *a* $b$ \\', "<!-- & {{ 7 * 7 }}"]


def _random(players, m, lowest):
    random = Random(m)
    items = [f"Lot {j}" + ", with a rather long description" * (j % 7 == 0) for j in range(m)]
    return {
        "players": players,
        "items": items,
        "values": [[random.randint(lowest, 999) for _ in items] for _ in players],
    }


DISPUTES = {
    "two-with-a-debt": {"values": [[300, 40, -120], [280, 60, -100]], "market_values": [290000, 30000.55, -110000]},
    "three-with-envy": {"values": [[1, 1, 1], [1, 2, 2], [1, 3, 3]], "players": ["Ana", "Björn", "Chloé"]},
    "envy-and-debts": {"values": [[10, 10, -1], [10, 20, -2], [10, 30, -2]]},
    "chores": {"values": [[-4, -1, -5], [-2, -6, -2]], "entitlements": [2, 1]},
    "no-equitable-optimum": {"values": [[0, 1, 0], [0, 1, 0], [1, 0, 0]]},
    "one-cell": {"values": [[1]]},
    "hostile-names": {"values": [[4, 6, 10], [2, 10, 8], [8, 3, 9]], "players": HOSTILE, "items": HOSTILE},
    "three-by-12": _random(LONG[:3], 12, 1),
    "three-by-100": _random(LONG[:3], 100, 1),
    "six-by-100": _random(LONG, 100, 0) | {"entitlements": [2, 1, 1, 1, 1, 3]},
}
