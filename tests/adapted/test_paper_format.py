from dataclasses import replace

from learning_pages import block, lines, page_of

from dia.adapted.paper_format import format_of, resemblance


def paper(width, height=20, count=30):
    return page_of(*(block(str(n), lines(n * width, 0, count, width, height)) for n in range(2)))


def test_corrections_count_fully_on_the_same_format_and_little_on_another():
    formats = [format_of(paper(400)), format_of(paper(405))]
    assert resemblance(paper(420), formats) == 1
    assert 0 < resemblance(paper(900, 30), formats) < 0.5


def test_a_paper_of_many_formats_reaches_further():
    unlike = paper(650)
    assert resemblance(unlike, [format_of(paper(400))]) < 1
    assert resemblance(unlike, [format_of(paper(400)), format_of(paper(200))]) == 1


def test_one_odd_page_does_not_open_the_model_to_every_format():
    assert resemblance(paper(900, 30), [format_of(paper(width)) for width in (400, 405, 150)]) < 0.5


def test_a_page_in_another_language_is_another_paper_s():
    def written(text):
        return page_of(block("a", [replace(line, text=text) for line in lines(0, 0, 50)]))

    english = written(
        "It was said that they would have been there with all of those who were not at the quay"
    )
    french = written(
        "Il est dit que nous avons été dans une ville avec tous ceux qui ne sont pas sur les quais"
    )
    assert resemblance(english, [format_of(english)]) == 1
    assert resemblance(french, [format_of(english)]) < 0.5
    assert resemblance(french, [format_of(english), format_of(french)]) == 1


def test_a_page_with_little_text_is_taken_for_the_same_paper():
    assert resemblance(paper(900, 30, count=5), [format_of(paper(400))]) == 1
    assert resemblance(paper(900, 30), [format_of(paper(400, count=5))]) == 1
