// Boxes are [left, top, right, bottom], in pixels of the upright page.

// Share of the narrower width. Boxes of neighbouring columns overlap a little on a warped page.
const LEAST_SHARED = 0.2;

export const centre = ([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2];
export const area = ([left, top, right, bottom]) => (right - left) * (bottom - top);
export const wholePage = (page) => [0, 0, Math.max(page.width, 1), Math.max(page.height, 1)];

/** The box as the attributes of an SVG element. */
export const placed = ([left, top, right, bottom]) => ({
  x: left,
  y: top,
  width: Math.max(right - left, 1),
  height: Math.max(bottom - top, 1),
});

export function around(boxes) {
  return boxes.reduce((a, b) => a.map((side, index) => (index < 2 ? Math.min : Math.max)(side, b[index])));
}

/** The white space between two boxes; negative where they overlap. */
export const gap = (a, b) => Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);

export const holds = ([left, top, right, bottom], [x, y]) =>
  left <= x && x <= right && top <= y && y <= bottom;
export const overlapAcross = (a, b) => Math.min(a[2], b[2]) - Math.max(a[0], b[0]);
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * Things with a `box`, down each column in turn.
 * What spans columns is read between those above and below.
 */
export function inColumnOrder(things) {
  const width = ({ box }) => box[2] - box[0];
  const share = (a, b) => overlapAcross(a.box, b.box) > LEAST_SHARED * Math.min(width(a), width(b));
  const isOver = (a, b) => centre(a.box)[1] < centre(b.box)[1] && share(a, b);
  const waiting = [...things].sort((a, b) => a.box[0] - b.box[0]);
  return things.map(() => {
    const next = waiting.findIndex((thing) => !waiting.some((other) => isOver(other, thing)));
    return waiting.splice(next, 1)[0];
  });
}
