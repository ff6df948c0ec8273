import textwrap

import pytest
from story_pages import (
    CRICKET,
    HARBOUR,
    HARBOUR_REST,
    SCHOOL,
    SCHOOL_REST,
    WEATHER,
    block,
    ids,
    issue_of,
    joined,
    running_head,
    story,
)

from dia.clustering.linking.link import LinkOptions, link_articles
from dia.model import Jump, Role, UsageError


def linked(*pages, **options):
    issue = issue_of(*pages)
    link_articles(issue, LinkOptions(**options))
    return issue


def weather(column=2):
    return story(("headline", "Frost tonight"), ("body", WEATHER), column=column)


def cricket(column=0):
    return story(("headline", "Match abandoned"), ("body", CRICKET), column=column)


def harbour(jump="Continued on page 3", role="jump"):
    return story(("headline", "Channel to be dredged"), ("body", HARBOUR), (role, jump))


def harbour_rest(jump="Continued from page 1", column=1):
    return story(("jump", jump), ("body", HARBOUR_REST), column=column)


def test_two_stories_that_jump_to_one_page_each_find_their_own_end():
    first, rest = harbour(), harbour_rest(column=2)
    school = story(("headline", "New library"), ("body", SCHOOL), ("jump", "Turn to page 3"), column=1)
    school_rest = story(("jump", "From page one"), ("body", SCHOOL_REST))
    issue = linked([first, school], [cricket()], [school_rest, rest])
    assert joined(issue) == [ids(first, rest), ids(school, school_rest)]
    assert not any(article.open_jumps for article in issue.articles)


def test_jump_lines_inside_body_blocks():
    first = story(("body", [HARBOUR[:40], HARBOUR[40:80], "(Continued on page 2)"]))
    rest = story(("body", ["(Continued from page 1)", "Work starts in March."]), column=1)
    assert joined(linked([first, weather()], [cricket(), rest])) == [ids(first, rest)]


def test_a_keyword_finds_its_jump_headline():
    first = story(("headline", "Trustees vote"), ("body", "It was agreed."), ("jump", "See PORT, page 2"))
    rest = story(("headline", "Port"), ("body", "Work starts in March."), column=1)
    assert joined(linked([first, weather()], [cricket(), rest])) == [ids(first, rest)]


def test_a_repeated_headline_needs_no_jump_line():
    first = story(("headline", "Channel to be dredged"), ("body", HARBOUR))
    rest = story(("headline", "Channel to be drcdged"), ("body", HARBOUR_REST), column=1)
    assert joined(linked([first, weather()], [cricket()], [cricket(), rest])) == [ids(first, rest)]


def test_a_story_of_three_parts():
    first, last = harbour("Continued on page 2"), harbour_rest("Continued from page 2")
    middle = story(("body", ["Continued from page 1", "nothing can be done until", "Continued on page 3"]))
    assert joined(linked([first, weather()], [middle, weather()], [cricket(), last])) == [
        ids(first, middle, last)
    ]


def test_a_story_may_jump_back_from_the_last_page():
    rest, first = harbour_rest("Continued from back page"), harbour("Continued on page 1")
    assert joined(linked([cricket(), rest], [first, weather()])) == [ids(first, rest)]


def test_parts_that_point_at_each_other_make_no_loop():
    one = story(("jump", "Continued from page 2"), ("body", HARBOUR), ("jump", "Continued on page 2"))
    two = story(("jump", "Continued from page 1"), ("body", HARBOUR_REST), ("jump", "Continued on page 1"))
    (article,) = linked([one], [two]).articles
    assert sorted(article.blocks) == sorted(ids(one, two))


def test_a_jump_to_an_absent_page_is_recorded_not_guessed():
    tempting = story(("headline", "Channel to be dredged"), ("body", HARBOUR_REST))
    issue = linked([harbour("Continued on Page A15")], [tempting])
    assert [article.open_jumps for article in issue.articles] == [[Jump("to", "A15")], []]


def test_a_continuation_from_an_absent_page_is_recorded_not_guessed():
    issue = linked([story(("body", HARBOUR), column=2)], [harbour_rest("Continued from page 7", column=0)])
    assert [article.open_jumps for article in issue.articles] == [[], [Jump("from", "7")]]


def test_open_jumps_on_a_single_page():
    serial = story(("body", WEATHER), ("body", "(To be continued.)"), column=2)
    issue = linked([harbour(), harbour_rest("Continued from page 7"), serial])
    assert [a.open_jumps for a in issue.articles] == [
        [Jump("to", "3")],
        [Jump("from", "7")],
        [Jump("to", "")],
    ]


def test_a_misread_number_is_put_right_by_the_other_jump_line():
    first, rest = harbour("Continued on page 8"), harbour_rest()
    assert joined(linked([first, weather()], [cricket(), rest])) == [ids(first, rest)]


def test_a_trailer_is_not_joined_to_the_story_it_announces():
    trailer = story(("headline", "Channel to be dredged"), ("body", HARBOUR_REST), ("jump", "Page 2"))
    whole = story(
        ("headline", "Channel to be dredged"), ("byline", "By Our Reporter"), ("body", HARBOUR_REST)
    )
    issue = linked([trailer, weather()], [whole])
    assert joined(issue) == []
    assert issue.articles[0].open_jumps == []


def test_no_link_when_two_continuations_fit_as_well():
    issue = linked(
        [harbour("Continued on page 2"), weather()], [cricket(), harbour_rest(), harbour_rest(column=2)]
    )
    assert joined(issue) == []
    assert issue.articles[0].open_jumps == [Jump("to", "2")]


def test_the_last_column_runs_on_to_the_next_page():
    first = story(("headline", "Channel to be dredged"), ("body", HARBOUR), column=2)
    rest = story(("body", "nothing can be done until the spring."))
    assert joined(linked([cricket(), first], [rest, weather()])) == [ids(first, rest)]


def test_a_notice_printed_twice_stays_two():
    assert joined(linked([weather()], [weather(column=0)])) == []


def test_nothing_runs_on_into_a_new_headline():
    assert joined(linked([story(("body", HARBOUR), column=2)], [cricket()])) == []


def test_nothing_runs_on_into_large_type_that_was_taken_for_body():
    first = story(("body", "The notice was signed by"), column=2)
    rest = story(("body", "Frost Tonight"), ("body", WEATHER))
    assert joined(linked([first], [rest])) == [ids(first, rest)]
    rest[0].lines[0].size = 40
    assert joined(linked([first], [rest])) == []


def test_nothing_runs_on_over_missing_pages():
    first, rest = story(("body", HARBOUR), column=2), story(("body", "nothing can be done."))
    assert joined(linked([first], [running_head("4"), rest], [running_head("5"), cricket()])) == []


def test_a_serial_across_the_foot_is_a_flow_of_its_own():
    def band(*texts):
        return [block("body", text, column, top=1500) for column, text in enumerate(texts)]

    news, news_rest = story(("body", HARBOUR), column=2), story(("body", "nothing can be done."))
    serial, serial_rest = band(WEATHER, CRICKET, SCHOOL), band("she had gone.", "He wept.", WEATHER)
    issue = linked([cricket(), news, serial], [news_rest, weather(), serial_rest])
    assert joined(issue) == [ids(news, news_rest), ids(serial, serial_rest)]


def test_jump_lines_follow_printed_numbers_not_the_order_of_files():
    first, rest = harbour("Continued on page 6"), story(("body", HARBOUR_REST), column=1)
    issue = linked([first, weather()], [running_head("6"), cricket(), rest])
    assert joined(issue) == [ids(first, rest)]
    assert issue.pages[1].printed_number == "6"


def test_a_jump_line_taken_for_text_gets_its_role_unless_one_was_given():
    predicted, given = harbour(role="body"), harbour(role="body")
    given[-1].confidence = None
    linked([predicted], [given])
    assert (predicted[-1].role, given[-1].role) == (Role.JUMP, Role.BODY)


def test_a_stray_jump_line_goes_to_the_text_above_it():
    first, rest = harbour("Continued on page 2"), harbour_rest()
    issue = linked([first[:-1], first[-1:], weather()], [cricket(), rest])
    assert joined(issue) == [ids(first, rest)]
    assert len(issue.articles) == 3


def test_a_continuation_buried_in_another_story_is_cut_free():
    first, above = harbour("Continued on page 2"), cricket()
    rest = story(
        ("crosshead", "Dredging"), ("jump", "Continued from page 1"), ("body", HARBOUR_REST), top=500
    )
    issue = linked([first, weather()], [above + rest])
    assert joined(issue) == [ids(first, rest)]
    assert issue.articles[-1].blocks == ids(above)


def test_a_link_explains_itself_and_lowers_confidence():
    first, rest, said = harbour("Continued on page 2"), harbour_rest(), []
    issue = issue_of([first, weather()], [cricket(), rest])
    link_articles(issue, LinkOptions(), said.append)
    assert said[0].startswith(f"link {first[0].id} -> {rest[0].id}: jump line to page 2 +4.5")
    assert rest[1].reason.startswith("continues from page 1: jump line to page 2")
    assert 0.89 < issue.articles[0].confidence < 0.9


def test_none_links_nothing_but_records_the_jumps():
    issue = linked([harbour("Continued on page 2")], [harbour_rest()], method="none")
    assert [article.open_jumps for article in issue.articles] == [[Jump("to", "2")], [Jump("from", "1")]]


def test_pages_without_text_and_languages_without_a_stemmer():
    first, rest = harbour(), harbour_rest()
    picture = block("picture", ["x"])
    picture.lines = []
    issue = issue_of([first, [picture]], [], [rest], lang="xyz")
    link_articles(issue, LinkOptions())
    assert [article.blocks for article in issue.articles] == [ids(first, rest), [picture.id]]


def test_an_unknown_method_is_refused():
    with pytest.raises(UsageError, match="choose from auto"):
        LinkOptions(method="best")


def test_text_runs_on_past_a_page_of_pictures():
    first, rest = story(("body", HARBOUR), column=2), story(("body", "nothing can be done."))
    picture = block("picture", ["x"])
    picture.lines = []
    assert joined(linked([cricket(), first], [[picture]], [rest, weather()])) == [ids(first, rest)]


@pytest.mark.parametrize("fate", ["failed", "left out"])
def test_nothing_runs_on_past_a_page_that_was_not_read(fate):
    first, rest = story(("body", HARBOUR), column=2), story(("body", "nothing can be done."))
    issue = issue_of([cricket(), first], [], [rest, weather()])
    if fate == "failed":
        issue.pages[1].error = "the image is damaged"
    else:
        del issue.pages[1]
    link_articles(issue, LinkOptions())
    assert joined(issue) == []


def test_finished_text_runs_on_only_in_the_same_measure():
    first = story(("headline", "Channel to be dredged"), ("body", HARBOUR_REST), column=2)
    text = "Pupils now borrow books in a corridor. The governors promised them a library by autumn."
    rest = story(("body", f"{text} The dredger and the fleet took the money."))
    assert joined(linked([cricket(), first], [rest])) == [ids(first, rest)]
    narrow = story(("body", textwrap.wrap(rest[0].text, 20)))
    assert joined(linked([cricket(), first], [narrow])) == []


def test_one_jump_line_finds_the_likest_story_under_a_new_headline():
    first = story(("headline", "Trustees vote"), ("body", HARBOUR_REST), ("jump", "Continued on page 2"))
    text = (
        f"Work starts when the dredger comes for the silt at the quay and the lighthouse pier. {SCHOOL_REST}"
    )
    rest = story(("headline", "Work starts soon"), ("body", text), column=1)
    assert joined(linked([first, weather()], [cricket(), rest])) == [ids(first, rest)]


def test_a_broken_word_chooses_between_two_continuations():
    first = story(("body", ["It was sent to the light-"]), ("jump", "Continued on page 2"))
    rests = [
        story(("jump", "Continued from page 1"), ("body", text), column=column)
        for column, text in ((1, "ment on Monday."), (2, "house on Monday."))
    ]
    other = story(("headline", "Dredging"), ("body", HARBOUR_REST), column=2)
    assert joined(linked([first, other], [cricket(), *rests])) == [ids(first, rests[1])]


def test_a_badly_read_reprint_stays_apart():
    notice = story(("headline", "To our newsagents"), ("body", WEATHER))
    again = story(("headline", "To our newsagents"), ("body", WEATHER.replace("o", "c")), column=1)
    assert joined(linked([notice, cricket(column=2)], [story(("body", SCHOOL_REST)), again])) == []
