// The server renders every page. This script swaps them in, sends forms and dropped files, and asks for the status.
// It holds no words: those that it shows come from the page.

const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const parse = (html) => new DOMParser().parseFromString(html, "text/html");

let version = Number($("#app").dataset.version); // of the server's state, as the page shows it
let unsaved = false;
let stopped = false;
let latest = 0; // counts the requests for a page, so that a slow answer never replaces a later one
let pending = 0; // the user's own requests that are under way

function alertUser(text) {
  $("#alert").hidden = !text;
  $("#alert p").textContent = text;
}

function announce(region) {
  const text = $("[data-announce]", region)?.textContent ?? "";
  if ($("#announcer").textContent !== text) $("#announcer").textContent = text;
}

// swap replaces an element by its next version, and keeps the focus and what the user had unfolded.
function swap(old, next) {
  const focused = old.contains(document.activeElement) && document.activeElement;
  for (const details of $$("details[id][open]", old)) $(`#${details.id}`, next)?.setAttribute("open", "");
  old.replaceWith(next);
  if (focused) (document.getElementById(focused.id) ?? next.closest("[tabindex]") ?? $("#title")).focus({ preventScroll: true });
  announce(next);
}

// show puts a fetched page in place. Of the same page only the live regions change, so that its forms keep what they hold.
function show(html, url, regions = "[data-live]") {
  const next = parse(html);
  const identity = (page) => [page.documentElement.lang, $("#app", page).dataset.page, page.title].join();
  const moved = new URL(url).pathname !== location.pathname;
  history[moved ? "pushState" : "replaceState"](moved ? { from: location.pathname } : history.state, "", url);
  version = Number($("#app", next).dataset.version);
  if (identity(next) === identity(document) && $(regions) && $(regions, next)) {
    for (const region of $$(regions, next)) {
      const old = document.getElementById(region.id);
      // A region with a form names what it shows, and stays while that does.
      if (!region.dataset.live || region.dataset.live !== old.dataset.live) swap(old, region);
    }
  } else {
    document.title = next.title;
    document.documentElement.lang = next.documentElement.lang;
    swap($("#app"), $("#app", next));
    markMistakes();
  }
  if (moved) {
    scrollTo(0, 0);
    $("#title").focus({ preventScroll: true });
  }
}

async function load(url, regions) {
  const mine = ++latest;
  const response = await fetch(url);
  const html = await response.text();
  if (mine !== latest) return;
  if (response.ok) show(html, response.url, regions);
  else alertUser(html);
}

// working runs what the user asked for, and says so if it is slow or the program has gone.
async function working(work) {
  alertUser("");
  document.body.dataset.pending = ++pending;
  const slow = setTimeout(() => document.body.classList.add("busy"), 200);
  try {
    await work();
  } catch {
    alertUser($("#app").dataset.unreachable);
  }
  clearTimeout(slow);
  document.body.dataset.pending = --pending;
  if (!pending) document.body.classList.remove("busy");
}

function agreesToLose(what) {
  const dialog = $("#confirm");
  $("#confirm-text").textContent = what;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue === "discard"), { once: true }));
}

// mayLeave asks before a form is left with changes that the server has not been sent.
async function mayLeave() {
  const form = $("[data-warns][data-changed]");
  return !form || agreesToLose(form.dataset.warns);
}

async function save(response) {
  const [, encoded, plain] = response.headers.get("Content-Disposition").match(/filename(?:\*=utf-8''(.*)|="?([^"]*))/);
  const link = Object.assign(document.createElement("a"), { download: encoded ? decodeURIComponent(encoded) : plain });
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function showStopped() {
  stopped = true;
  unsaved = false;
  const [title, text] = $("#stopped").content.children;
  $("#title").textContent = title.textContent;
  $("#main").replaceChildren(text);
  for (const part of $$("nav, .tools, .title p, footer a")) part.remove();
  $("#announcer").textContent = "";
  $(".brand").removeAttribute("href");
  $("#title").focus();
}

// send posts data, or asks for a file if there is none. It is true if the server agreed.
async function send(url, data) {
  const size = [...(data?.values() ?? [])].reduce((sum, value) => sum + (value.size ?? 0), 0);
  if (size > $("#app").dataset.limitMb * 2 ** 20) return alertUser($("#app").dataset.tooLarge);
  latest++;
  const response = await fetch(url, data && { method: "POST", body: data });
  if (response.status === 409) {
    data.set("confirmed", "");
    return (await agreesToLose(await response.text())) && send(url, data);
  }
  if (!response.ok) return alertUser(await response.text());
  if (response.headers.has("Content-Disposition")) await save(response);
  else if (response.url.endsWith("/stop")) showStopped();
  else if (response.status === 204) await load(location.href);
  else show(await response.text(), response.url);
  return true;
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  const button = event.submitter;
  if (form.getAttribute("method") === "dialog") return;
  event.preventDefault();
  if (form.dataset.search) return;
  const url = button?.getAttribute("formaction") ?? form.getAttribute("action");
  working(async () => {
    await previewing;
    if (!form.dataset.warns && !(await mayLeave())) return;
    const data = form.dataset.with ? new FormData($(`#${form.dataset.with}`)) : new FormData(form, button);
    const isPost = form.getAttribute("method") === "post";
    const agreed = await (isPost ? send(url, data) : send(`${url}?${new URLSearchParams(data)}`));
    if (agreed) delete form.dataset.changed;
    if (agreed && form.dataset.shows) $(`#${form.dataset.shows}`)?.focus();
    if (form.matches("[data-submits]:has([type=file])")) form.reset(); // so that the same file can be chosen again
  });
});

document.addEventListener("click", (event) => {
  if (event.target.matches("#alert button")) return alertUser("");
  if (event.target.matches(".zone button")) {
    const input = $("input", event.target.parentNode);
    input.value = "";
    input.focus();
    return input.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const link = event.target.closest("a[href]");
  if (!link || link.hash || link.target || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (link.hasAttribute("download")) return;
  event.preventDefault();
  // Going back keeps the list's search, order and place.
  if (link.hasAttribute("data-back") && history.state?.from) return history.back();
  const list = link.hasAttribute("data-to-top") && link.closest(".rows").id;
  history.replaceState({ ...history.state, scrollY }, "");
  working(async () => {
    await previewing;
    if (await mayLeave()) await load(link.href);
    if (list) $(`#${list} .pager a:last-child`).focus();
  });
});

addEventListener("popstate", (event) => {
  if (location.hash || stopped) return;
  working(async () => {
    await load(location.href);
    scrollTo(0, event.state?.scrollY ?? 0);
  });
});

addEventListener("beforeunload", (event) => (unsaved || $("[data-changed]")) && event.preventDefault());

document.addEventListener("change", ({ target }) => {
  const zone = target.closest(".drop.small");
  if (zone) {
    const chosen = $(".chosen", zone);
    const names = [...target.files].map((file) => file.name);
    chosen.dataset.blank ??= chosen.textContent;
    chosen.textContent = names.slice(0, 3).join(", ") + (names.length > 3 ? ` … (${names.length})` : "") || chosen.dataset.blank;
    zone.classList.toggle("filled", names.length > 0);
  }
  if (target.closest("[data-submits]") && target.files?.length !== 0) target.form.requestSubmit();
});

document.addEventListener("input", ({ target }) => {
  const form = target.form;
  if (form?.dataset.warns) form.dataset.changed = "";
  if (form?.dataset.search) working(() => load(`?${new URLSearchParams(new FormData(form))}`, `#${form.dataset.search}`));
  if (form?.matches("#draft") && !target.hasAttribute("data-submits")) preview();
});

// A list of every field is long, so each gets its options only when it is used.
for (const type of ["focusin", "pointerdown"]) {
  document.addEventListener(type, ({ target }) => {
    if (!target.dataset?.options) return;
    const chosen = target.options[0];
    target.append($(`#${target.dataset.options}`).content.cloneNode(true));
    delete target.dataset.options;
    const listed = [...target.options].find((option) => option !== chosen && option.value === chosen.value);
    if (listed) chosen.remove();
    (listed ?? chosen).selected = true;
  });
}

// The form of one building. One request is under way at a time, and the next takes all that was typed meanwhile.

let previewing = null;
let typedSince = false;

function preview() {
  unsaved = typedSince = true;
  previewing ??= working(async () => {
    while (typedSince && $("#draft")) {
      typedSince = false;
      const response = await fetch("preview", { method: "POST", body: new URLSearchParams([...new FormData($("#draft"))].filter(isTyped)) });
      const html = await response.text();
      if (!response.ok) alertUser(html);
      else if ($("#answer")) swap($("#answer"), $("#answer", parse(html)));
      markMistakes();
    }
  }).finally(() => (previewing = null));
}

const isTyped = ([, value]) => typeof value === "string" && value !== "";

// markMistakes repeats each mistake under its field. One that is still being typed is only tinted, so that nothing jumps.
function markMistakes(leaving) {
  for (const field of $$("#draft .field")) {
    const mistake = $(`#mistakes [data-field="${field.id.replace("field-", "")}"]`)?.textContent ?? "";
    const control = $("input, select", field);
    if (mistake) control.setAttribute("aria-invalid", "true");
    else control.removeAttribute("aria-invalid");
    if (!mistake || field === leaving || !field.contains(document.activeElement)) $(".mistake", field).textContent = mistake;
  }
}

document.addEventListener("focusout", ({ target }) => {
  const field = target.closest?.("#draft .field");
  field?.classList.remove("quiet");
  if (field && !$(":active")) markMistakes(field); // under a pressed button, that would move it from the pointer
});

document.addEventListener("keydown", ({ key, target }) => key === "Escape" && target.closest(".field")?.classList.add("quiet"));

// Twelve cells that are copied from a spreadsheet fill the twelve months.
document.addEventListener("paste", (event) => {
  const months = event.target.closest?.(".months");
  const values = event.clipboardData.getData("text").trim().split(/[\t\r\n]+/);
  if (!months || values.length !== 12) return;
  event.preventDefault();
  $("details", months).open = true;
  $$("input", months).forEach((input, i) => (input.value = values[i - 1] ?? ""));
  preview();
});

// Dropped files go to the zone under them, or else are opened as a workbook.

async function filesOf(entry) {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
  const reader = entry.createReader();
  const files = [];
  for (let some; (some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length; ) {
    for (const inner of some) files.push(...(await filesOf(inner)));
  }
  return files;
}

function markZone(zone) {
  for (const each of $$(".drop")) each.classList.toggle("over", each === zone);
}

document.addEventListener("dragleave", () => markZone(null));

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  markZone(event.target.closest(".drop"));
});

document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  markZone(null);
  const input = $("input", event.target.closest(".drop") ?? document.head);
  const dropped = [...event.dataTransfer.items].filter((item) => item.kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesOf(entry) : item.getAsFile();
  });
  if (!input && $(".drop.small:not(details:not([open]) *)")) return; // a near miss, on a page with zones of its own
  working(async () => {
    const files = (await Promise.all(dropped)).flat();
    if (input) {
      const list = new DataTransfer();
      for (const file of files.slice(0, input.multiple ? Infinity : 1)) list.items.add(file);
      input.files = list.files;
      input.dispatchEvent(new Event("change", { bubbles: true }));
    } else if (await mayLeave()) {
      const data = new FormData();
      for (const file of files) data.append("files", file);
      await send("open", data);
    }
  });
});

// The status moves the progress bars, and tells when the page has gone out of date.

async function poll() {
  const status = await (await fetch("status")).json();
  if (stopped) return;
  unsaved = status.unsaved;
  if ($("#alert p").textContent === $("#app").dataset.unreachable) alertUser("");
  for (const [job, progress] of Object.entries(status.running)) {
    const panel = $(`[data-job="${job}"]`);
    if (!panel || !progress) continue;
    if (progress.total) Object.assign($("progress", panel), { max: progress.total, value: progress.done });
    $("p", panel).textContent = progress.text;
  }
  if (status.version > version && !pending && $("[data-live]")) await load(location.href);
}

markMistakes();
while (!stopped) {
  await poll().catch(() => stopped || alertUser($("#app").dataset.unreachable));
  await new Promise((resolve) => setTimeout(resolve, $("[data-job]") ? 100 : 500));
}
