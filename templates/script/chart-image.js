// Saves a chart as it is now zoomed, on white, with its legend.

const IMAGE_WIDTH = 760;
const IMAGE_DENSITY = 3;
const LEGEND_LINE = 20;
const SWATCH_ROOM = 32;

/** @param {Chart} chart */
function saveImage(chart) {
  /** @type {Look} */
  const look = { ink: "#1d2329", muted: "#59636d", rule: "#dfe3e7", paper: "#fff", font: pageLook().font };
  const image = element("canvas");
  const pen = image.getContext("2d");
  const font = `${TYPE_SIZE}px ${look.font}`;
  if (!pen) return;
  pen.font = font;
  let x = IMAGE_WIDTH;
  let top = 0;
  const entries = shownEntries(chart)
    .filter(({ name }) => !chart.hidden.has(name))
    .map((entry) => {
      const width = SWATCH_ROOM + pen.measureText(entry.name).width + 16;
      if (x + width > IMAGE_WIDTH) {
        x = 60;
        top += LEGEND_LINE;
      }
      x += width;
      return { ...entry, x: x - width, y: top - 12 };
    });

  const height = Math.max(chart.plot.clientHeight, chart.sideways ? 0 : 380) + top;
  const copy = echarts.init(element("div"), null, { width: IMAGE_WIDTH, height, devicePixelRatio: IMAGE_DENSITY });
  copy.setOption(chartOption(chart, copy, look, top));
  Object.assign(image, { width: IMAGE_WIDTH * IMAGE_DENSITY, height: height * IMAGE_DENSITY });
  pen.drawImage(copy.renderToCanvas({ backgroundColor: look.paper, pixelRatio: IMAGE_DENSITY }), 0, 0);
  copy.dispose();

  for (const entry of entries) {
    pen.setTransform(IMAGE_DENSITY, 0, 0, IMAGE_DENSITY, entry.x * IMAGE_DENSITY, entry.y * IMAGE_DENSITY);
    for (const { d, stroked, opacity, colour, dash } of swatchParts(entry.traces)) {
      Object.assign(pen, { globalAlpha: opacity, fillStyle: colour, strokeStyle: colour, lineWidth: 1.7 });
      pen.setLineDash(dash);
      if (stroked) pen.stroke(new Path2D(d));
      else pen.fill(new Path2D(d));
    }
    Object.assign(pen, { globalAlpha: 1, fillStyle: look.ink, font });
    pen.fillText(entry.name, SWATCH_ROOM, 10);
  }
  image.toBlob((png) => png && download(`${chart.figure.id}.png`, png));
}
