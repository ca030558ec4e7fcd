// Draws the curves in #data. Every plot shows one variable, with one line for each run.
(() => {
  "use strict";

  const COLOURS = 7;
  const DASHES = [[], [10, 3], [14, 3, 3, 3], [5, 2], []];
  const LARGEST_DRAWN = 1e30;
  const LARGEST_OF_DIVERGED = 1e12;
  const MOST_READOUT_ROWS = 16;

  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent);
  const runs = data.runs.map((run, index) => ({
    ...run,
    index,
    shown: true,
    colour: `--run${index % COLOURS}`,
    dash: DASHES[index % DASHES.length],
  }));
  const plots = [];
  const end = Math.max(...runs.map((run) => run.t.at(-1) ?? 0)) || 1;
  let zoom = null;

  const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);
  const shownRuns = () => runs.filter((run) => run.shown);
  const inPixels = (dash) => dash.map((length) => length * devicePixelRatio);

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    node.className = className;
    node.append(...children);
    return node;
  }

  function swatch(run) {
    const holder = document.createElement("span");
    holder.innerHTML = `<svg class="swatch" aria-hidden="true"><path d="M0 2H26" stroke-width="3"
      style="stroke: var(${run.colour})" stroke-dasharray="${run.dash.join(" ") || "none"}"/></svg>`;
    return holder.firstChild;
  }

  // Values that are not finite arrive as text.
  function format(value, digits) {
    if (typeof value !== "number") return value;
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    const plain = size === 0 || (size >= 1e-3 && size < 1e6);
    return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
  }

  function drawable(value) {
    return typeof value === "number" ? Math.max(-LARGEST_DRAWN, Math.min(LARGEST_DRAWN, value)) : null;
  }

  // The index of the first time that is not before t.
  function search(times, t) {
    let low = 0;
    for (let high = times.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (times[middle] < t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  // Fits what is in view. A run that diverged would flatten the others, so it counts only alone.
  function verticalRange(variable) {
    const [from, to] = zoom ?? [0, end];
    const sound = shownRuns().filter((run) => !run.failed);
    let low = Infinity;
    let high = -Infinity;
    for (const run of sound.length ? sound : shownRuns()) {
      const first = Math.max(0, search(run.t, from) - 1);
      const inView = variable.curves[run.index].slice(first, search(run.t, to) + 1);
      const guide = (variable.guides[run.index] ?? []).slice(first, first + inView.length);
      for (const value of inView.concat(guide, zoom ? [] : variable.levels[run.index]).map(drawable)) {
        if (value !== null && !(run.failed && Math.abs(value) > LARGEST_OF_DIVERGED)) {
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
      }
    }
    if (low > high) return [0, 1];
    const size = Math.max(Math.abs(low), Math.abs(high));
    const margin = Math.max(0.06 * (high - low), 1e-4 * size, size ? 1e-300 : 1);
    return [low - margin, high + margin];
  }

  // uPlot's own ticks have few decimals, and these states fall to 1e-100.
  function ticks(low, high, most) {
    const least = (high - low) / most;
    const power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= least);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  function dotted(ctx) {
    ctx.lineWidth = 1.5 * devicePixelRatio;
    ctx.lineCap = "round";
    ctx.setLineDash(inPixels([0.5, 4]));
  }

  function drawLevels(plot, variable) {
    const { ctx, bbox } = plot;
    const shared = new Set(variable.levels.map(String)).size === 1;
    ctx.save();
    dotted(ctx);
    for (const run of shared ? runs.slice(0, 1) : shownRuns()) {
      ctx.strokeStyle = themed(shared ? "--text" : run.colour);
      for (const level of variable.levels[run.index]) {
        const y = plot.valToPos(level, "y", true);
        if (y >= bbox.top && y <= bbox.top + bbox.height) {
          ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
        }
      }
    }
    ctx.restore();
  }

  function drawGuides(plot, variable) {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.clip(new Path2D(`M${bbox.left} ${bbox.top}h${bbox.width}v${bbox.height}h${-bbox.width}z`));
    dotted(ctx);
    for (const run of variable.guides.length ? shownRuns() : []) {
      ctx.strokeStyle = themed(runs.length === 1 ? "--text" : run.colour);
      ctx.beginPath();
      variable.guides[run.index].map(drawable).forEach((value, i) => {
        if (value !== null) ctx.lineTo(plot.valToPos(run.t[i], "x", true), plot.valToPos(value, "y", true));
      });
      ctx.stroke();
    }
    ctx.restore();
  }

  function valueAt(run, curve, t) {
    if (!run.t.length || t > run.t.at(-1) + 1e-3 * end) return "ended";
    const after = Math.min(search(run.t, t), run.t.length - 1);
    const nearest = after > 0 && t - run.t[after - 1] < run.t[after] - t ? after - 1 : after;
    return format(curve[nearest], 5);
  }

  function showReadout(plot, variable, event) {
    const t = plot.data[0][plot.posToIdx(event.clientX - plot.over.getBoundingClientRect().left)];
    if (t === undefined) return;
    const rows = shownRuns().slice(0, MOST_READOUT_ROWS).map((run) =>
      element("div", "", swatch(run), run.label, element("b", "", valueAt(run, variable.curves[run.index], t))));
    const readout = byId("readout");
    readout.replaceChildren(`${variable.name} at t = ${format(t, 9)} s`, ...rows);
    readout.hidden = false;
    const fitsRight = event.clientX + 16 + readout.offsetWidth < document.documentElement.clientWidth;
    readout.style.left = `${Math.max(0, event.clientX + (fitsRight ? 16 : -16 - readout.offsetWidth))}px`;
    readout.style.top = `${Math.max(0, Math.min(event.clientY + 16, innerHeight - readout.offsetHeight))}px`;
  }

  function refresh() {
    const [min, max] = zoom ?? [0, end];
    plots.forEach((plot) => plot.setScale("x", { min, max }));
    byId("reset").disabled = !zoom;
  }

  function setZoom(range) {
    zoom = range;
    refresh();
  }

  function zoomToSelection(plot) {
    const { left, width } = plot.select;
    const [from, to] = [left, left + width].map((position) => plot.posToVal(position, "x"));
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 3 && to - from > 1e-7 * end) setZoom([from, to]);
  }

  function axis(room, spacing, more) {
    const line = { stroke: () => themed("--grid"), width: 1 };
    return {
      stroke: () => themed("--muted"),
      font: "12px system-ui, sans-serif",
      grid: line,
      ticks: { ...line, size: 4 },
      gap: 3,
      // These two only keep uPlot from giving up on the axis.
      incrs: [10],
      space: 0,
      splits: (plot, index, low, high) => ticks(low, high, Math.max(3, room(plot) / spacing)),
      values: (plot, splits) => splits.map((value) => format(value, 10)),
      ...more,
    };
  }

  function addPlot(parent, variable, note, height) {
    const caption = element("figcaption", "", variable.name, element("span", "note", note));
    const figure = element("figure", "", caption);
    parent.append(figure);
    const size = () => ({ width: figure.clientWidth, height: Math.min(height, 60 + 0.7 * figure.clientWidth) });
    const widest = (labels) => Math.max(0, ...(labels ?? []).map((label) => label.length));
    const options = {
      ...size(),
      padding: [8, 14, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, auto: false, min: 0, max: end }, y: { range: () => verticalRange(variable) } },
      cursor: {
        y: false,
        points: { show: false },
        drag: { setScale: false },
        sync: { key: "time", filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
        bind: { dblclick: () => () => setZoom(null) },
      },
      axes: [
        axis((plot) => plot.width, 70, { size: 24 }),
        axis((plot) => plot.height, 30, { size: (plot, labels) => Math.max(44, 12 + 7.5 * widest(labels)) }),
      ],
      series: [
        {},
        ...runs.map((run) => ({
          stroke: () => themed(run.colour),
          dash: inPixels(run.dash),
          width: height > 300 ? 2 : 1.5,
          pxAlign: 0,
          points: { show: false },
        })),
      ],
      hooks: {
        draw: [(plot) => drawLevels(plot, variable), (plot) => drawGuides(plot, variable)],
        setSelect: [zoomToSelection],
      },
    };
    const tables = runs.map((run) => [run.t, variable.curves[run.index].map(drawable)]);
    const plot = new uPlot(options, uPlot.join(tables), figure);
    plot.over.addEventListener("mousemove", (event) => showReadout(plot, variable, event));
    plot.over.addEventListener("mouseleave", () => (byId("readout").hidden = true));
    new ResizeObserver(() => plot.width === figure.clientWidth || requestAnimationFrame(() => plot.setSize(size())))
      .observe(figure);
    plots.push(plot);
  }

  function addGroup(id, levelName) {
    const { variables, total } = data[id];
    const many = variables.length > 6;
    const grid = element("div", many ? "plots many" : "plots");
    byId(id).hidden = total === 0;
    if (variables.length < total) {
      byId(id).append(element("p", "note", `The first ${variables.length} of ${total}; --csv has them all.`));
    }
    byId(id).append(grid);
    for (const variable of variables) {
      const levels = [...new Set(variable.levels.flat())];
      const note = levels.length === 0 || levels.length > 2 ? "" : levelName(levels.map((level) => format(level, 6)));
      addPlot(grid, variable, note, many ? 140 : id === "outputs" ? 300 : 220);
    }
  }

  function addToggle(run) {
    const button = element("button", "", swatch(run), run.label + (run.failed ? " (failed)" : ""));
    button.setAttribute("aria-pressed", "true");
    button.addEventListener("click", () => {
      run.shown = !run.shown;
      button.setAttribute("aria-pressed", String(run.shown));
      plots.forEach((plot) => plot.setSeries(run.index + 1, { show: run.shown }));
      refresh();
    });
    byId("runs").append(button);
  }

  function setTheme(dark) {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    plots.forEach((plot) => plot.redraw(false));
  }

  const preference = matchMedia("(prefers-color-scheme: dark)");
  preference.addEventListener("change", () => setTheme(preference.matches));
  setTheme(preference.matches);
  byId("theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
  byId("reset").addEventListener("click", () => setZoom(null));

  runs.forEach(addToggle);
  addGroup("outputs", () => "");
  const logV = { name: "log₁₀ V", curves: data.logV, guides: [], levels: runs.map(() => []) };
  addPlot(byId("lyapunov"), logV, "against time in seconds", 400);
  addGroup("states", () => "");
  addGroup("inputs", (limits) => `${limits.length > 1 ? "limits" : "limit"} ${limits.join(" and ")}, dotted`);
  addGroup("estimates", (truths) => `true value ${truths.join(" or ")}`);
  refresh();
})();
