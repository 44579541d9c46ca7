"use strict";
(() => {
  const element = (id) => document.getElementById(id);
  const data = JSON.parse(element("replay-data").textContent);
  const [choice, slider, play, picker, sender] = ["selector", "slot", "play", "content", "station"].map(element);

  // Of each canvas, in pixels: the left edge and the side of the plotted square.
  const LEFT = 110;
  const SIDE = 880;
  const SCALE = SIDE / data.grid;
  const toPixels = (x, y) => [LEFT + x * SCALE, 5 + SIDE - y * SCALE];

  // From light to dark, so that it reads without colour too.
  const shade = (percent) => `hsl(${55 + 2.1 * percent}, 70%, ${68 - 0.44 * percent}%)`;

  function listTicks(low, side) {
    const power = 10 ** Math.floor(Math.log10(side / 6));
    const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => side / size <= 7);
    return Array.from({ length: 8 }, (_, i) => (Math.ceil(low / step) + i) * step)
      .filter((value) => value <= low + side)
      .map((value) => [((value - low) / side) * data.grid, String(Number(value.toPrecision(10)))]);
  }

  function drawAxes(pen, view) {
    Object.assign(pen, { font: "24px sans-serif", fillStyle: "#222", strokeStyle: "#e8e8e8" });
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineWidth: 2 });
    for (const [place, text] of listTicks(view.corner[0], view.side)) {
      const [x, y] = toPixels(place, 0);
      pen.strokeRect(x, y, 0, -SIDE);
      pen.fillText(text, x, y + 25);
    }
    for (const [place, text] of view.labels[1] ? listTicks(view.corner[1], view.side) : []) {
      const [x, y] = toPixels(0, place);
      pen.strokeRect(x, y, SIDE, 0);
      pen.fillText(text, x - 38, y, 66);
    }
    pen.strokeStyle = "#888";
    pen.strokeRect(LEFT, 5, SIDE, SIDE);
    pen.fillText(view.labels[0], LEFT + SIDE / 2, SIDE + 70, SIDE);
    pen.rotate(-Math.PI / 2);
    pen.fillText(view.labels[1], -SIDE / 2, 18, SIDE);
    pen.resetTransform();
  }

  function drawPanel(name, drawInside) {
    const pen = element(name).getContext("2d");
    pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
    drawAxes(pen, data[name]);
    pen.save();
    pen.beginPath();
    pen.rect(LEFT, 5, SIDE, SIDE);
    pen.clip();
    drawInside(pen);
    pen.restore();
  }

  function paint(pen, fill, stroke, trace) {
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke });
    pen.beginPath();
    trace();
    pen.closePath();
    pen.fill();
    pen.stroke();
  }

  function drawCircle(pen, x, y, radius, fill, stroke) {
    paint(pen, fill, stroke, () => pen.arc(...toPixels(x, y), radius, 0, 2 * Math.PI));
  }

  // A user is [x, y, first interest, second interest, percent earned], and with a radio its station
  // and CQI. A content is its two coordinates and its station, and with a radio its CQI and receivers.
  function drawUsers(pen, users, first, chosen) {
    const size = users.length > 100 || data.stations.length > 20 ? 7 : 11;
    const decodes = (user) => chosen && user[5] === chosen[2] && user[6] >= chosen[3];
    const draw = (user) => drawCircle(pen, user[first], user[first + 1], size, user[4] > 0 ? shade(user[4]) : "#fff", "#555");
    pen.globalAlpha = chosen ? 0.25 : 1;
    users.forEach(draw);
    pen.globalAlpha = 1;
    for (const user of users.filter(decodes)) {
      drawCircle(pen, user[first], user[first + 1], size + 5, "#d00", "#d00");
      draw(user);
    }
  }

  // Lists the slot's contents, and keeps the place of the one that was chosen.
  function pick(contents) {
    const place = Math.max(picker.selectedIndex, 0);
    picker.replaceChildren(new Option("choose a content"), ...contents.map(([, , station, cqi, receivers]) =>
      new Option(`station ${station}, CQI ${cqi}: ${receivers} received it`)));
    picker.selectedIndex = Math.min(place, contents.length);
    return contents[picker.selectedIndex - 1];
  }

  function drawSigns(pen, sign, places, colour) {
    const size = Math.round(Math.max(9, Math.min(44, 170 / Math.sqrt(places.length))));
    Object.assign(pen, { font: `bold ${size}px sans-serif`, fillStyle: colour });
    places.forEach((place) => pen.fillText(sign, ...toPixels(...place)));
  }

  function draw() {
    const { colour, frames } = data.selectors[choice.selectedIndex];
    const frame = frames[slider.valueAsNumber];
    const { slot, users, contents: all } = frame;
    // A frame has the stations that move.
    const stations = data.stations.concat(frame.stations ?? []);
    const sectors = data.sectors.concat(frame.sectors ?? []);
    const station = data.senders[sender?.selectedIndex - 1];
    const contents = all.filter((content) => station === undefined || content[2] === station);
    const served = users.filter((user) => station === undefined || (user[5] ?? station) === station);
    const chosen = picker && pick(contents);
    const shown = chosen ? [chosen] : contents;
    element("status").textContent =
      `Slot ${slot[0]}, at ${slot[1]} s: planned ${slot[2]}, delivered ${slot[3]} of ${slot[4]}`;
    drawPanel("ground", (pen) => {
      // One shade for all that is in range, however many stations overlap there.
      const isCity = stations.length > 20;
      for (const [x, y] of stations) {
        drawCircle(pen, x, y, data.range * SCALE, "#eef1f5", "#eef1f5");
      }
      for (const [x, y] of isCity ? [] : stations) {
        drawCircle(pen, x, y, data.range * SCALE, "#0000", "#999");
      }
      for (const [x, y, azimuth, area] of sectors) {
        const facing = ((azimuth - 90) * Math.PI) / 180;
        const half = azimuth === null ? Math.PI : 0.4;
        // Steps of the golden angle keep the hues of neighbouring numbers apart.
        const tint = area === undefined ? "218 10% 58%" : `${(30 + area * 137.5) % 360} 85% 45%`;
        paint(pen, `hsl(${tint} / 33%)`, `hsl(${tint})`, () => {
          if (azimuth !== null) pen.moveTo(...toPixels(x, y));
          pen.arc(...toPixels(x, y), isCity ? 22 : 50, facing - half, facing + half);
        });
      }
      // Among many stations it is the users who must stand out.
      drawSigns(pen, "▲", stations, isCity ? "#8a93a0" : "#000");
      drawUsers(pen, served, 0, chosen);
      drawSigns(pen, "▲", isCity ? [] : stations, "#000");
    });
    drawPanel("space", (pen) => {
      for (const [x, y] of shown) {
        paint(pen, shown.length > 20 ? "#0000" : `${colour}22`, shown.length > 20 ? `${colour}30` : colour, () =>
          data.ball.forEach(([dx, dy]) => pen.lineTo(...toPixels(x + dx, y + dy))));
      }
      drawUsers(pen, served, 2, chosen);
      drawSigns(pen, "×", shown, "#d00");
    });
  }

  let timer = 0;
  play.addEventListener("click", () => {
    clearInterval(timer);
    timer = timer ? 0 : setInterval(() => {
      slider.value = (slider.valueAsNumber + 1) % (Number(slider.max) + 1);
      draw();
    }, 200);
    play.textContent = timer ? "Pause" : "Play";
  });
  data.selectors.forEach(({ label }) => choice.add(new Option(label)));
  slider.max = data.selectors[0].frames.length - 1;
  slider.addEventListener("input", draw);
  choice.addEventListener("change", draw);
  picker?.addEventListener("change", draw);
  if (sender) {
    sender.replaceChildren(new Option("all"), ...data.senders.map((id) => new Option(id)));
    sender.selectedIndex = data.senders.length > 6 ? 1 : 0;
    sender.addEventListener("change", draw);
  }
  element("scale").style.background =
    `linear-gradient(to right, ${[0, 20, 40, 60, 80, 100].map(shade).join(", ")})`;
  draw();
})();
