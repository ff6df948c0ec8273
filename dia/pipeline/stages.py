"""The whole chain for one page: decode, segment, read, label, cluster, order."""

from dataclasses import replace

from dia.adapted.memory import recall
from dia.adapted.regrouping import with_known_adverts, with_known_articles
from dia.clustering.adverts import find_adverts, read_adverts_whole
from dia.clustering.articles import cluster_blocks, order_articles
from dia.geometry.upright import restored, upright
from dia.labeling.classifier import label_page
from dia.labeling.nameplate import mark_nameplate
from dia.labeling.splitting import split_mixed_blocks
from dia.labeling.titles import merge_titles
from dia.language.detection import language_of
from dia.model import Page, Role
from dia.pipeline.job import PageJob, PageResult
from dia.pipeline.model_file import Model
from dia.pipeline.page_text import decode_image, existing_text, read_image, segment_image, with_source
from dia.pipeline.page_warnings import add_warnings
from dia.pipeline.settings import Settings
from dia.pipeline.sides import joined_results


def process_page(
    job: PageJob, settings: Settings, model: Model, threads: int = 1, explain: bool = False
) -> PageResult:
    """The page with its blocks labelled and in order, its articles and its adverts, in source coordinates."""
    # A layout file or a typeset PDF brings its own blocks and text.
    if page := existing_text(job, settings, threads):
        result = analyse_page(page, job, settings, model, explain)
    else:
        assert job.source
        image = decode_image(job.source, settings, threads)
        # A spread has two sides, each a page of its own until they are joined.
        sides = read_image(segment_image(image, job.number, settings, threads), settings, threads)
        result = joined_results(
            {at: analyse_page(side, job, settings, model, explain) for at, side in sides.items()}
        )
        result = replace(result, page=with_source(result.page, job.source, image.stamps))
    add_warnings(result, job, settings.language)
    return result


def analyse_page(
    page: Page, job: PageJob, settings: Settings, model: Model, explain: bool = False
) -> PageResult:
    """The rest of the chain, for a page that has been read."""
    standing = upright(page)
    if not settings.lang:
        standing.lang = page.lang or language_of(" ".join(block.text for block in page.blocks))
    options = settings.cluster_options(standing.lang)
    memory, model = model.memory, model.suited_to(standing)
    if job.has_articles:
        label_page(standing, model.classifier, options.lang)
        return PageResult(restored(standing, page), adverts=find_adverts(standing))

    # Reading has marked watermarks and scraps, which would stand between blocks and their neighbours.
    aside = [block for block in standing.blocks if block.role is Role.FURNITURE and not job.given]
    standing.blocks = [block for block in standing.blocks if block not in aside]

    split_mixed_blocks(standing)
    known = recall(standing, memory)
    beliefs = label_page(standing, model.classifier, options.lang)
    mark_nameplate(standing)
    for part in beliefs:
        merge_titles(part.layout)

    clusters = cluster_blocks(standing, options, model.chains, beliefs)
    if known.articles and clusters.cluster == "learned":
        clusters = replace(
            clusters, articles=with_known_articles(standing, clusters.articles, known.articles)
        )
    articles = order_articles(clusters)
    adverts = with_known_adverts(find_adverts(standing), known.adverts)
    read_adverts_whole(standing, adverts)
    standing.blocks += aside
    return PageResult(restored(standing, page), articles, clusters.explanation() if explain else [], adverts)
