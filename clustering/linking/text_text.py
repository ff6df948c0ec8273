"""Text-to-text matching (Mantzaris et al.): the first part's text is a query in the vector space model."""

import math
from collections import Counter
from collections.abc import Sequence


def scores(text: Sequence[str], candidate_texts: Sequence[Sequence[str]]) -> list[float]:
    """The cosine between the query, weighted by idf, and each candidate, weighted by augmented frequency."""
    documents = [Counter(candidate) for candidate in candidate_texts]
    holders = Counter(term for document in documents for term in document)
    query = {term: math.log(len(documents) / holders[term]) for term in text if term in holders}
    return [_cosine(query, document) for document in documents]


def _cosine(query: dict[str, float], document: Counter[str]) -> float:
    highest = max(document.values(), default=1)
    weights = {term: 0.5 + 0.5 * count / highest for term, count in document.items()}
    lengths = math.hypot(*query.values()) * math.hypot(*weights.values())
    shared = sum(weight * weights.get(term, 0) for term, weight in query.items())
    return shared / lengths if lengths else 0.0
