import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { openPage } from "../../fixtures/harness/browser.ts";
import { layeredGraph } from "../../fixtures/harness/layered-graph.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { READS_A_FILE, world } from "../../fixtures/harness/world.ts";
import { RISK_COLORS } from "./risk.ts";

async function pageOf(t, app) {
  app.write({ "graph.html": (await app.ball("tree", "--format", "html")).stdout });
  const page = await openPage(t);
  const events = [];
  page
    .on("request", (request) => events.push(request.url()))
    .on("pageerror", (error) => events.push(error));
  const url = pathToFileURL(app.path("graph.html")).href;
  await page.goto(url);
  assert.deepEqual(events, [url]);
  return page;
}

test(
  "the page colours by risk, shows a package on a click, and keeps text as text",
  needs("chromium"),
  async (t) => {
    const markup = "</script><img/src=x>";
    const app = await world(t, ["npm:plots@^1"], {
      "npm:plots 1.0.0": ["pub:files@^2.0.0"],
      "pub:files 2.1.0": { body: READS_A_FILE },
    });
    app.write({ "local/module.ball.json": { name: "local" } });
    app.want([], { dependencies: { plots: "npm:plots@^1", [markup]: { path: "local" } } });
    const page = await pageOf(t, app);
    const box = (text) => page.locator(".node", { hasText: text });
    assert.equal(await box("files").locator("rect").getAttribute("fill"), RISK_COLORS.medium);
    assert.equal(await box("plots").locator("rect").getAttribute("fill"), RISK_COLORS.none);
    assert.deepEqual([await box(markup).count(), await page.locator("img").count()], [1, 0]);

    await box("files").click();
    const details = await page.locator("#details").innerText();
    for (const part of [
      "2.1.0",
      "pub:files",
      "fs (medium risk)",
      "app 0.1.0 → plots 1.0.0 (^1) → files 2.1.0 (^2.0.0)",
    ]) {
      assert.ok(details.includes(part), details);
    }
  },
);

test(
  "at 400 packages no boxes overlap, and a search leads to a readable one",
  needs("chromium"),
  async (t) => {
    const { top, releases } = layeredGraph("npm");
    const app = await world(
      t,
      top.map((name) => `npm:${name}`),
      Object.fromEntries(
        releases.map(({ name, version, module }) => [`npm:${name} ${version}`, { module }]),
      ),
    );
    const page = await pageOf(t, app);
    const boxes = await page
      .locator(".node rect")
      .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
    const overlap = (a, b) =>
      a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    assert.deepEqual(
      [boxes.length, boxes.filter((a) => boxes.some((b) => overlap(a, b)))],
      [401, []],
    );

    await page.getByRole("searchbox").fill("pkg_7_31");
    assert.equal(await page.locator(".node:not(.faded)").count(), 1);
    await page.keyboard.press("Enter");
    const found = await page.locator(".node.selected rect").boundingBox();
    assert.ok(found.height > 20 && found.y > 0 && found.y < page.viewportSize().height);
    assert.match(
      await page.locator("#details").innerText(),
      /app 0.1.0 → pkg_0_.* → pkg_7_31 1.2.0/,
    );
  },
);
