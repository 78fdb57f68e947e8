r"""Gives one key for every spelling of a symbol: `sigma_t`, `σt` and `\sigma_{t}` are all `σt`."""

import re
from collections.abc import Collection
from functools import lru_cache

_NAMES = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_SMALL = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξπρστφχψω", strict=True))
GREEK = (
    _SMALL
    | {name: _SMALL[name.lower()].upper() for name in "Gamma Delta Theta Lambda Sigma Phi Psi Omega".split()}
    | {"Pi": "π", "PI": "π"}
)
GREEK_NAMES = {letter: name for name, letter in reversed(GREEK.items())}

_SPELLED = re.compile(f"^({'|'.join(GREEK)})(?![a-z])")
_LONGEST_PRODUCT = 12


@lru_cache(maxsize=8192)
def symbol_key(name: str) -> str:
    """Returns the form in which symbols are compared."""
    spelled = _SPELLED.sub(lambda found: GREEK[found[1]], name.strip().replace("µ", "μ"))
    return re.sub(r"[_\s]", "", spelled)


def split_product(key: str, known: Collection[str]) -> list[str] | None:
    """Splits `NT` into `N` and `T`, when it can be made of known symbols alone. Longer symbols are tried first."""
    if key in known:
        return [key]
    if len(key) > _LONGEST_PRODUCT:
        return None
    for length in range(len(key) - 1, 0, -1):
        head = key[:length] if key[:length] in known else GREEK.get(key[:length], "")
        if head in known or head == "π":
            tail = key[length:]
            rest = split_product(tail, known) or split_product(GREEK.get(tail, tail[:0]), known)
            if rest:
                return [head, *rest]
    return None


def letters_of(key: str) -> list[str]:
    """Splits a short name into single letters, each with its digits: `m1v2` is `m1` and `v2`."""
    return re.findall(r"[^\W\d_][\d']*", key)
