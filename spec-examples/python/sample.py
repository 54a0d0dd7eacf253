# Blocks, brackets that span lines, and literals of every kind.
LIMITS = {'low': 0b1_0, "high": 0xFF,
  'rate': [1_000.5e-3, .5, 2j, 0o17],  # no indent inside brackets
}


class Stock:
    """Counts "things",
    and doesn't mind ""quotes""."""

    def take(self, größe: int = 1, *rest) -> bytes:
        while (left := größe ** 2) >= 10:
            if left != 16 and \
               rest[...]:
                größe //= 2

  # A comment's margin does not count.
        return rb'\d\'' + B""

@staticmethod
def last():
	for _ in '''a'b''':
		pass
