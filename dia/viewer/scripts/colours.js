// The articles' colours. Neighbours in the list differ most, and each is dark enough to carry white figures.

const PALETTE = [
  "#1565c0",
  "#c75000",
  "#1b7f45",
  "#b0257f",
  "#00798c",
  "#c62828",
  "#6a45c2",
  "#8a6d00",
  "#3949ab",
  "#5b7c10",
];

/** A style attribute that sets `--colour`; a block in no article keeps the grey that it inherits. */
export const colourStyle = (article) =>
  article ? `--colour: ${PALETTE[article.colour % PALETTE.length]}` : null;

/** A colour unlike this one and those of its neighbours. */
export const contrasting = (colour) => colour + 3;
