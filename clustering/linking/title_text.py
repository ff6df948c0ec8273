"""Title-to-text matching (Mantzaris et al.): the title is a query in Salton, Fox and Wu's p-norm model."""

import math
from collections import Counter
from collections.abc import Sequence

# A long title is unlikely to be matched whole, so its AND is the softer one.
LONG_TITLE, P_LONG, P_SHORT = 5, 2, 5


def scores(title: Sequence[str], candidate_texts: Sequence[Sequence[str]]) -> list[float]:
    """Each candidate's similarity to the AND of the title's terms, from 0 to 1."""
    documents = [Counter(text) for text in candidate_texts]
    holders = Counter(term for document in documents for term in document)
    idf = {term: math.log(len(documents) / held) for term, held in holders.items()}
    highest_idf = max(idf.values(), default=0)
    query = {term: idf[term] / highest_idf for term in title if idf.get(term)}
    if not query:
        return [0.0] * len(documents)
    p = P_LONG if len(set(title)) > LONG_TITLE else P_SHORT
    return [_conjunction(query, document, p) for document in documents]


def _conjunction(query: dict[str, float], document: Counter[str], p: int) -> float:
    """A term's weight in the query is its normalised idf; in a document, that times its normalised count."""
    highest = max(document.values(), default=1)
    missed = sum(weight**p * (1 - weight * document[term] / highest) ** p for term, weight in query.items())
    return 1 - math.pow(missed / sum(weight**p for weight in query.values()), 1 / p)
