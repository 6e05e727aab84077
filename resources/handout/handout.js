// @ts-check
// Plays a handout's figures. The app has computed and drawn every frame; this replays its drawing.
"use strict";

/**
 * @typedef {{evenOdd: boolean, fill?: string, stroke?: string, line?: number, dashes?: number[]}} Style
 * @typedef {{text: string, size: number, weight: number, colour: string, x: number, y: number, width: number, turn: number}} Label
 * @typedef {{png: string, box: [number, number, number, number], image?: HTMLImageElement}} Picture
 * @typedef {{text: string, size: number[], layer: number}} LegendEntry
 * @typedef {{text: string, warns: boolean}} Note
 * @typedef {{plots: {layers: number[], about: number}[], size: number[], legend: number, notes: number, side: number, moment: string}} Frame
 * @typedef {{frames: Frame[], goals: {text: string, met: boolean}[], texts: string[], experiment: string}} Variant
 * @typedef {{values: unknown[], variants: Variant[], slider: {value: string, variant: number}[],
 *            before: number | null, solution: number | null, pause: number}} StepData
 */

/** Paths come in whole numbers of this part of a pixel. */
const UNITS_PER_PIXEL = 8;
const MILLISECONDS_PER_RUN = 6000;

/** @param {ParentNode} parent @param {string} selector @returns {HTMLElement[]} */
function all(parent, selector) {
  return Array.from(parent.querySelectorAll(selector));
}

const LESSON = all(document, "main")[0].dataset.key ?? "";

/** @param {HTMLElement} section @returns {string[]} What its answers are filed under. */
function keysOf(section) {
  return [LESSON, section.dataset.key ?? "(closing question)"];
}

/** @param {HTMLElement} section @returns {Answers} */
function answersTo(section) {
  return memory.read(keysOf(section));
}

/** @param {HTMLElement} section @param {Answers} news @returns {void} */
function remember(section, news) {
  if (!memory.add(keysOf(section), news)) describeMemory(false);
}

/** @param {boolean} works @returns {void} */
function describeMemory(works) {
  const [note] = all(document, ".memory");
  note.hidden = all(document, ".task").length === 0;
  all(note, "span")[0].textContent = works
    ? "This browser remembers your answers and your place."
    : "This browser will not store your answers, so they last only as long as the page.";
  all(note, "button")[0].hidden = !works;
  if (!works) all(document, "header")[0].append(note);
}

/** A screen reader says a box's heading whenever it changes. @param {HTMLElement} box @param {string} text @param {boolean} solved @returns {void} */
function setVerdict(box, text, solved) {
  const [heading] = all(box, "h3");
  if (heading.textContent !== text) heading.textContent = text;
  box.classList.toggle("solved", solved);
}

/** On a phone the heading may be off the screen, so the reply repeats it. @param {HTMLElement} reply @param {string} verdict @returns {void} */
function leadWith(reply, verdict) {
  reply.dataset.verdict = verdict;
}

/** @param {string} base64 @returns {Uint8Array} */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

/** @param {string} base64 @returns {Promise<StepData>} */
function unpack(base64) {
  return new Response(new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/** @param {CanvasRenderingContext2D} pen @param {string} outline @param {Style} style @returns {void} */
function drawShape(pen, outline, style) {
  const path = new Path2D(outline);
  pen.save();
  pen.scale(1 / UNITS_PER_PIXEL, 1 / UNITS_PER_PIXEL);
  if (style.fill) {
    pen.fillStyle = style.fill;
    pen.fill(path, style.evenOdd ? "evenodd" : "nonzero");
  }
  if (style.stroke) {
    pen.strokeStyle = style.stroke;
    pen.lineWidth = (style.line || 1) * UNITS_PER_PIXEL;
    pen.lineCap = pen.lineJoin = "round";
    pen.setLineDash((style.dashes ?? []).map((length) => length * UNITS_PER_PIXEL));
    pen.stroke(path);
  }
  pen.restore();
}

/**
 * The reader's font may differ from the app's, so the text is fitted into the room that it had there.
 * @param {CanvasRenderingContext2D} pen @param {Label} label @returns {void}
 */
function drawLabel(pen, label) {
  pen.save();
  pen.translate(label.x, label.y);
  pen.rotate(label.turn);
  pen.font = `${label.weight} ${label.size}px Inter, system-ui, "Segoe UI", Roboto, "DejaVu Sans", sans-serif`;
  pen.fillStyle = label.colour;
  pen.textAlign = "center";
  pen.fillText(label.text, label.width / 2, 0, label.width + 0.5);
  pen.restore();
}

/**
 * A layer lists its commands as pairs of a first place and a count. A string is a piece of a path,
 * which is drawn in the last style given.
 * @param {HTMLCanvasElement} canvas @param {number[]} size @param {number[]} layers
 * @param {unknown[]} values @param {() => void} redraw Called once an image has been decoded.
 * @returns {void}
 */
function replay(canvas, size, layers, values, redraw) {
  canvas.style.aspectRatio = `${size[0]} / ${size[1]}`;
  const scale = Math.max(2, devicePixelRatio) * ((canvas.clientWidth || size[0]) / size[0]);
  canvas.width = Math.round(size[0] * scale);
  canvas.height = Math.round(size[1] * scale);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(scale, scale);
  /** @type {Style} */
  let style = { evenOdd: true };
  let outline = "";
  for (const layer of layers) {
    const runs = /** @type {number[]} */ (values[layer]);
    for (let run = 0; run < runs.length; run += 2) {
      for (let place = runs[run]; place < runs[run] + runs[run + 1]; ++place) {
        const command = /** @type {string | Style | Label | Picture} */ (values[place]);
        if (outline && (typeof command !== "string" || command[0] === "M")) {
          drawShape(pen, outline, style);
          outline = "";
        }
        if (typeof command === "string") {
          outline += command;
        } else if ("text" in command) {
          drawLabel(pen, command);
        } else if ("png" in command) {
          command.image ??= Object.assign(new Image(), { onload: redraw, src: `data:image/png;base64,${command.png}` });
          if (command.image.complete) pen.drawImage(command.image, ...command.box);
        } else {
          style = command;
        }
      }
    }
  }
  if (outline) drawShape(pen, outline, style);
}

/** @param {string} address A data URL of an experiment. @returns {object | undefined} */
function filesIn(address) {
  return JSON.parse(new TextDecoder().decode(bytesOf(address.split(",")[1]))).files;
}

/** One step of the lesson, with its figure, its slider and its activities. */
class Step {
  /** @param {HTMLElement} section @param {StepData} data */
  constructor(section, data) {
    this.section = section;
    this.data = data;
    this.lastFrame = data.variants[0].frames.length - 1;
    this.frame = Math.min(data.pause, this.lastFrame);
    this.variant = 0;
    /** The request for the next frame while it plays, or else 0. */
    this.request = 0;
    /** What each part under the plots holds, so that a part is rebuilt only when it changes. */
    this.shown = { legend: -1, notes: -1, side: -1 };
    this.timeline = /** @type {HTMLInputElement | undefined} */ (all(section, ".timeline")[0]);
    this.control = /** @type {HTMLInputElement | undefined} */ (all(section, ".control")[0]);
    this.connect();
    const awaiting = section.classList.contains("awaiting");
    this.part("figure").classList.toggle("covered", awaiting && data.before === null);
    /** The data inside the step's experiment, which all its variants share. */
    this.files = filesIn(this.part(".file a").getAttribute("href") ?? "");
    const { setting } = answersTo(section);
    this.show(awaiting ? data.before ?? 0 : data.slider.find((rung) => rung.value === setting)?.variant ?? 0);
    new ResizeObserver(() => this.draw()).observe(this.part("figure"));
  }

  /** @param {string} selector @returns {HTMLElement} */
  part(selector) {
    return all(this.section, selector)[0];
  }

  /** @returns {void} */
  connect() {
    const { timeline, control, data } = this;
    if (timeline) {
      timeline.max = String(this.lastFrame);
      timeline.oninput = () => {
        this.pause();
        this.frame = timeline.valueAsNumber;
        this.draw();
      };
      this.part(".play").onclick = () => (this.request ? this.pause() : this.play(this.lastFrame));
    }
    if (control) {
      control.max = String(data.slider.length - 1);
      control.oninput = () => {
        const { value, variant } = data.slider[control.valueAsNumber];
        const { goals } = data.variants[variant];
        remember(this.section, goals.length > 0 && goals.every((goal) => goal.met) ? { setting: value, solved: true } : { setting: value });
        this.show(variant);
      };
    }
    for (const button of all(this.section, ".solve")) button.onclick = () => this.show(data.solution ?? 0, true);
  }

  /** @param {number} variant @param {boolean} [isGiven] It is the lesson's solution, and not the reader's. @returns {void} */
  show(variant, isGiven = false) {
    this.variant = variant;
    const { texts, goals, experiment } = this.data.variants[variant];
    const link = /** @type {HTMLAnchorElement} */ (this.part(".file a"));
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([JSON.stringify({ ...JSON.parse(experiment), files: this.files }, null, 1)], { type: "application/json" }));
    // The app has built this HTML from escaped text.
    for (const holder of all(this.section, "[data-text]")) holder.innerHTML = texts[Number(holder.dataset.text)];
    if (this.control) {
      const place = this.data.slider.findIndex((rung) => rung.variant === variant);
      const value = this.data.slider[place]?.value ?? "the solution";
      if (place >= 0) this.control.value = String(place);
      this.control.setAttribute("aria-valuetext", value);
      this.part(".setting").textContent = value;
    }
    all(this.section, ".goal").forEach((row, k) => {
      row.classList.toggle("met", goals[k].met);
      all(row, "output")[0].textContent = goals[k].text;
    });
    if (goals.length > 0) {
      const met = goals.filter((goal) => goal.met).length;
      const solved = met === goals.length && !isGiven;
      const open = answersTo(this.section).solved ? "Challenge (you have solved it before)" : "Challenge";
      setVerdict(this.part(".challenge"), solved ? "✓ Solved" : isGiven ? "A solution" : open, solved);
      const standing = goals.length > 1 ? `${met} of ${goals.length} goals met` : `Not yet: ${goals[0].text}`;
      this.part(".verdict").textContent = solved ? "✓ Solved" : isGiven ? "A solution" : standing;
      this.part(".verdict").classList.toggle("solved", solved);
      this.part(".once-solved").hidden = met < goals.length;
      this.part(".solution").hidden = !isGiven;
    }
    this.draw();
  }

  /** @returns {void} */
  draw() {
    const { values } = this.data;
    const frame = this.data.variants[this.variant].frames[this.frame];
    const plots = this.part(".plots");
    while (plots.children.length > frame.plots.length) plots.lastChild?.remove();
    while (plots.children.length < frame.plots.length) plots.append(document.createElement("canvas"));
    frame.plots.forEach((plot, k) => {
      const canvas = /** @type {HTMLCanvasElement} */ (plots.children[k]);
      canvas.setAttribute("role", "img");
      canvas.setAttribute("aria-label", String(values[plot.about]));
      replay(canvas, frame.size, plot.layers, values, () => this.draw());
    });
    if (this.timeline) {
      this.timeline.value = String(this.frame);
      this.timeline.setAttribute("aria-valuetext", frame.moment);
      this.part(".moment").textContent = frame.moment;
    }
    this.writeAround(frame);
  }

  /** @param {Frame} frame @returns {void} */
  writeAround(frame) {
    const { values } = this.data;
    if (this.shown.legend !== frame.legend) {
      this.part(".legend").replaceChildren(
        .../** @type {LegendEntry[]} */ (values[frame.legend]).map((entry) => {
          const sample = document.createElement("canvas");
          replay(sample, entry.size, [entry.layer], values, () => {});
          const item = document.createElement("span");
          item.append(sample, entry.text);
          return item;
        }));
    }
    if (this.shown.notes !== frame.notes) {
      this.part(".notes").replaceChildren(
        .../** @type {Note[]} */ (values[frame.notes]).map((note) =>
          Object.assign(document.createElement("p"), { textContent: note.text, className: note.warns ? "warns" : "" })));
    }
    if (this.shown.side !== frame.side) this.part(".side").innerHTML = String(values[frame.side]);
    this.shown = frame;
  }

  /** @param {number} until @returns {void} */
  play(until) {
    if (!this.timeline) return;
    this.pause();
    const from = this.frame >= until ? 0 : this.frame;
    const began = performance.now();
    const tick = () => {
      const frame = Math.min(from + Math.floor(((performance.now() - began) / MILLISECONDS_PER_RUN) * this.lastFrame), until);
      if (frame !== this.frame) {
        this.frame = frame;
        this.draw();
      }
      if (frame < until) this.request = requestAnimationFrame(tick);
      else this.pause();
    };
    this.part(".play").textContent = "Pause";
    tick();
  }

  /** @returns {void} */
  pause() {
    cancelAnimationFrame(this.request);
    this.request = 0;
    this.part(".play").textContent = "Play";
  }

  /** Shows the run that a prediction has kept back. @returns {void} */
  reveal() {
    this.part("figure").classList.remove("covered");
    this.show(0);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) this.play(Math.min(this.data.pause, this.lastFrame));
  }
}

/** @param {HTMLElement} section @param {() => void} reveal @returns {void} */
function connectPrediction(section, reveal) {
  const choices = all(section, ".choice");
  const replyTo = (/** @type {HTMLElement} */ choice) => /** @type {HTMLElement} */ (choice.nextElementSibling);
  const choose = (/** @type {HTMLElement} */ choice) => {
    section.classList.remove("awaiting");
    choice.classList.add("chosen");
    const right = choice.classList.contains("right");
    for (const each of choices) replyTo(each).hidden = each !== choice && !each.classList.contains("right");
    const verdict = right ? (section.matches(".closing") ? "✓ Right" : "✓ You predicted it") : "Not this time";
    setVerdict(all(section, ".prediction")[0], verdict, right);
    leadWith(replyTo(choice), verdict);
  };
  const earlier = answersTo(section);
  for (const button of all(section, ".sketched")) {
    const finish = () => {
      section.classList.remove("awaiting");
      button.remove();
    };
    if (earlier.sketched) finish();
    button.onclick = () => {
      finish();
      remember(section, { sketched: true });
      reveal();
    };
  }
  choices.forEach((choice, k) => {
    if (earlier.choice === k) choose(choice);
    choice.onclick = () => {
      if (!section.classList.contains("awaiting")) {
        replyTo(choice).hidden = !replyTo(choice).hidden;
        return;
      }
      choose(choice);
      remember(section, { choice: k });
      replyTo(choice).scrollIntoView({ block: "nearest" });
      reveal();
    };
  });
}

/** A number or a fraction; NaN for any other text. @param {string} typed @returns {number} */
function typedNumber(typed) {
  const parts = typed.replaceAll("−", "-").replace(/%\s*$/, "/100").split("/");
  if (parts.length > 2 || !parts.every((part) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part.trim()))) return NaN;
  return Number(parts[0]) / Number(parts[1] ?? 1);
}

/** @param {HTMLElement} box @returns {void} */
function connectCalculation(box) {
  const form = all(box, "form")[0];
  const field = /** @type {HTMLInputElement} */ (all(box, "input")[0]);
  const replies = all(box, ".number-reply");
  const show = (/** @type {HTMLElement | undefined} */ reply) => {
    for (const each of replies) each.hidden = each !== reply;
    const right = reply?.dataset.right !== undefined;
    setVerdict(box, right ? "✓ Solved" : "Calculation", right);
    if (reply && right) leadWith(reply, "✓ Solved");
  };
  field.oninput = () => show(undefined);
  const judge = () => {
    const number = typedNumber(field.value);
    const share = Math.max(Number(form.dataset.tolerance), 1e-12);
    const counts = (/** @type {number} */ value) => Math.abs(number - value) <= share * Math.abs(value);
    const other = all(box, Number.isFinite(number) ? "[data-wrong]" : "[data-unread]")[0];
    const reply = replies.find((each) => counts(Number(each.dataset.value))) ?? other;
    show(reply);
    return reply;
  };
  const section = /** @type {HTMLElement} */ (box.closest(".step"));
  form.onsubmit = (event) => {
    event.preventDefault();
    judge().scrollIntoView({ block: "nearest" });
    remember(section, { number: field.value });
  };
  field.value = answersTo(section).number ?? "";
  if (field.value) judge();
}

/** A step that comes near is unpacked at once. @param {HTMLElement} section @returns {() => Promise<unknown>} What unpacks it. */
function prepare(section) {
  /** @type {Promise<Step> | undefined} */
  let step;
  const load = () => (step ??= unpack(all(section, "script")[0].textContent ?? "").then((data) => new Step(section, data)));
  if (!("DecompressionStream" in window)) {
    all(section, ".plots")[0].textContent = "This browser is too old to show the figures.";
    connectPrediction(section, () => {});
    return async () => {};
  }
  new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && load(), { rootMargin: "100%" }).observe(section);
  connectPrediction(section, () => load().then((loaded) => loaded.reveal()));
  return load;
}

/**
 * Unpacks all steps in turn, since printing cannot wait for that. Then it goes to where the reader was, and follows them.
 * @param {(() => Promise<unknown>)[]} loaders @returns {Promise<void>}
 */
async function finishLoading(loaders) {
  const sections = all(document, "main > section");
  const { place } = memory.read([LESSON]);
  for (const load of loaders) await load();
  const last = sections.find((section) => section.id === place);
  if (!location.hash && scrollY === 0 && last !== sections[0]) last?.scrollIntoView();
  const watcher = new IntersectionObserver((entries) => {
    for (const entry of entries) if (entry.isIntersecting) memory.add([LESSON], { place: entry.target.id });
  }, { rootMargin: "-30% 0px -69% 0px" });
  for (const section of sections) watcher.observe(section);
  document.body.classList.add("ready");
}

/** A click on a term shows its entry of the glossary in place. @param {MouseEvent} event @returns {void} */
function explainTerm(event) {
  document.getElementById("definition")?.remove();
  const term = /** @type {Element} */ (event.target).closest(".term");
  const entry = document.getElementById(term?.getAttribute("href")?.slice(1) ?? "");
  if (!term || !entry) return;
  event.preventDefault();
  const note = Object.assign(/** @type {HTMLElement} */ (entry.cloneNode(true)), { id: "definition" });
  note.setAttribute("role", "status");
  document.body.append(note);
  const place = term.getBoundingClientRect();
  note.style.top = `${place.bottom + scrollY + 6}px`;
  note.style.left = `${Math.max(8, Math.min(place.left, document.documentElement.clientWidth - note.offsetWidth - 8))}px`;
}

describeMemory(memory.add([], { latest: LESSON }));
all(document, ".memory button")[0].onclick = () => {
  memory.forget(LESSON);
  scrollTo(0, 0);
  location.reload();
};
finishLoading(all(document, ".step").map(prepare));
for (const question of all(document, ".closing")) connectPrediction(question, () => {});
all(document, ".calculation").forEach(connectCalculation);
document.addEventListener("click", explainTerm);
document.addEventListener("keydown", (event) => event.key === "Escape" && document.getElementById("definition")?.remove());
