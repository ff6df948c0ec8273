// Boxes are [left, top, right, bottom], in pixels of the upright page.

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
