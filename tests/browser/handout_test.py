#!/usr/bin/python3
"""Uses the web handouts in headless Chromium: handout_test.py BUILD [unittest's arguments].

Screenshots go to BUILD/screenshots. With SARAHLAB_SITE set to a folder that `sarahlab site` has
written, every page of it is tried as well.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

BUILD = Path(sys.argv.pop(1)).resolve()
OPENING = json.loads((Path(__file__).parent.parent / "fixtures/format-1/quadratics.json").read_text())
MARKUP = '</script><img src=x onerror="document.title=1">'

# How far to the right a canvas has pixels of one colour, as a share of its width.
INK = """
const [canvas, red, green, blue] = arguments;
const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
copy.drawImage(canvas, 0, 0);
const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
let right = 0;
for (let k = 0; k < data.length; k += 4) {
  if (data[k + 3] < 250 || Math.abs(data[k] - red) + Math.abs(data[k + 1] - green) + Math.abs(data[k + 2] - blue) > 9) continue;
  right = Math.max(right, k / 4 % canvas.width / canvas.width);
}
return {right};
"""
SARAH_BLUE = (0x00, 0x72, 0xB2)


def program(*arguments):
    return subprocess.check_output([BUILD / "sarahlab", *arguments], stderr=subprocess.DEVNULL, text=True)


class Handouts(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                     "disable-component-update", "disable-sync", f"user-data-dir={cls.folder / 'profile'}"):
            options.add_argument("--" + flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)
        (BUILD / "screenshots").mkdir(exist_ok=True)

    def tearDown(self):
        # The page's policy refuses every load from outside, and would say so here.
        self.assertEqual(self.browser.get_log("browser"), [])

    def page_of(self, source):
        if isinstance(source, dict):
            path = self.folder / f"{self._testMethodName}.json"
            path.write_text(json.dumps(source))
            source = str(path)
        page = self.folder / (Path(source).stem + ".html")
        if not page.exists():
            program("run", source, "--html", page)
        return page

    def open(self, page, width=1280, height=800, remembering=False):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": width, "height": height, "deviceScaleFactor": 1 if width > 600 else 2, "mobile": width < 600})
        self.browser.get(page.as_uri())
        if not remembering:
            self.browser.execute_script("localStorage.clear(); scrollTo(0, 0)")
            self.browser.get("about:blank")
            self.browser.get(page.as_uri())
        self.assertLess(page.stat().st_size, 5e6)

    def wait(self, condition):
        return WebDriverWait(self.browser, 120, 0.05).until(lambda _: condition())

    def show(self, element):
        self.browser.execute_script("arguments[0].scrollIntoView()", element)
        return element

    def step(self, number=1):
        section = self.show(self.browser.find_element(By.ID, f"step-{number}"))
        self.wait(lambda: section.find_elements(By.CSS_SELECTOR, ".plots canvas"))
        return lambda selector: section.find_elements(By.CSS_SELECTOR, selector)

    def ink(self, canvas):
        return self.browser.execute_script(INK, canvas, *SARAH_BLUE)

    def shoot(self, name):
        self.browser.save_screenshot(str(BUILD / "screenshots" / f"{name}.png"))

    def lesson(self, **step):
        experiment = {key: OPENING[key] for key in ("problem", "methods", "start", "passes")}
        step = {"title": "A step", "text": "Text", "controls": ["1.step"], "experiment": experiment} | step
        return {"format": 1, "lesson": {"title": "A lesson", "markup": "tex", "steps": [step]}}

    def test_an_experiment_plays_scrubs_and_follows_its_slider(self):
        self.open(self.page_of(OPENING))
        part = self.step()
        self.shoot("experiment")
        curves = part(".plots canvas")[2]
        self.assertGreater(self.ink(curves)["right"], 0.9)
        part(".timeline")[0].send_keys(Keys.HOME + Keys.RIGHT * 30)
        self.assertAlmostEqual(self.ink(curves)["right"], 0.56, delta=0.05)
        self.assertRegex(part(".moment")[0].text, r"pass 30\.\d of 60")
        part(".play")[0].click()
        self.wait(lambda: self.ink(curves)["right"] > 0.9 and part(".play")[0].text == "Play")
        before = part(".plots canvas")[0].screenshot_as_png
        part(".control")[0].send_keys(Keys.END)
        self.assertEqual(part(".setting")[0].text, "5/L")
        self.assertIn("SVRG diverged", part(".notes")[0].text)
        self.assertNotEqual(part(".plots canvas")[0].screenshot_as_png, before)

    def test_quoted_values_are_those_of_the_very_run(self):
        self.open(self.page_of(self.lesson(text="It ends at @{1.objective}.")))
        part = self.step()
        part(".control")[0].send_keys(Keys.LEFT * 4)
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)})
        part(".file a")[0].click()
        saved = self.folder / "step-1.json"
        self.wait(lambda: saved.exists() and saved.stat().st_size > 0)
        self.assertEqual(json.loads(saved.read_text())["methods"][1]["step"], part(".setting")[0].text)
        objective = json.loads(program("run", saved, "--json"))["runs"][1]["objective"]
        self.assertEqual(part(".words")[0].text, f"It ends at {objective:.3g}.")

    def test_a_prediction_keeps_the_run_back_and_then_replies(self):
        choices = [{"text": "Up", "reply": "It does not rise."}, {"text": "Down", "reply": "It falls.", "right": True},
                   {"text": "Level", "reply": "It moves."}]
        self.open(self.page_of(self.lesson(prediction={"question": "Where?", "choices": choices, "explanation": "Because."})))
        part = self.step()
        self.assertFalse(part(".plots")[0].is_displayed() or "Because" in part(".words")[0].text)
        part(".choice")[0].click()
        self.wait(part(".plots")[0].is_displayed)
        self.assertEqual([reply.text for reply in part(".reply")], ["It does not rise.", "It falls.", ""])
        self.assertIn("Not this time", part(".prediction")[0].text)
        self.assertIn("Because", part(".words")[0].text)

    def test_a_calculation_replies_to_each_usual_mistake(self):
        mistakes = [{"value": 4, "reply": "Upside down."}]
        self.open(self.page_of(self.lesson(calculation={"task": "How much?", "answer": 0.25, "mistakes": mistakes, "explanation": "Just so."})))
        part = self.step()
        for typed, reply in [("4.01", "Upside down."), ("0,25", "no commas"), ("3", "not it"), ("1 / 4", "Just so.")]:
            field = part(".calculation input")[0]
            field.clear()
            field.send_keys(typed + Keys.ENTER)
            (shown,) = [each.text for each in part(".number-reply") if each.is_displayed()]
            self.assertIn(reply, shown)
            self.assertEqual("Solved" in part(".calculation h3")[0].text, reply == "Just so.")
        self.shoot("calculation")

    def test_an_authors_text_stays_text(self):
        lesson = self.lesson(title=MARKUP, text=f"{MARKUP} @{{1.residual}}", question=MARKUP)
        lesson["lesson"] |= {"title": MARKUP, "summary": MARKUP, "glossary": [{"term": MARKUP, "definition": MARKUP}]}
        experiment = lesson["lesson"]["steps"][0]["experiment"]
        experiment["methods"] = [method | {"label": MARKUP + str(k)} for k, method in enumerate(experiment["methods"])]
        experiment["studies"] = {"inspector": {"method": 1}, "front": "inspector"}
        self.open(self.page_of(lesson))
        part = self.step()
        part(".control")[0].send_keys(Keys.LEFT)
        self.assertEqual(self.browser.title, MARKUP)
        self.assertEqual(self.browser.find_elements(By.TAG_NAME, "img"), [])
        for selector in ("h2", ".words", ".legend"):
            self.assertIn(MARKUP, part(selector)[0].text)

    def win(self, part):
        """Whether some place of the slider solves the challenge. It is left there."""
        for control in part(".control"):
            for key in [Keys.END, Keys.HOME] + [Keys.RIGHT] * 10:
                control.send_keys(key)
                if "Solved" in part(".challenge h3")[0].text:
                    return True
        return False

    def challenge(self, solution, task="Do it.", **more):
        goals = [{"text": "Just so", "value": "1.step*L", "at_least": 0.33, "at_most": 0.35}]
        return self.lesson(challenge={"task": task, "goals": goals, "solution": solution}, **more)

    def is_on_screen(self, element):
        return self.browser.execute_script("const box = arguments[0].getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight", element)

    def test_a_narrow_goal_has_a_winning_place_whose_verdict_is_in_sight(self):
        self.open(self.page_of(self.challenge({"1.step": "0.34/L"}, task="Long. " * 400)), 375, 740)
        part = self.step()
        self.assertTrue(self.win(part))
        self.assertFalse(self.is_on_screen(part(".challenge h3")[0]) and self.is_on_screen(part(".control")[0]))
        self.assertTrue(self.is_on_screen(part(".verdict")[0]))
        self.assertEqual(part(".verdict")[0].text, "✓ Solved")
        self.assertEqual({output.get_dom_attribute("aria-live") for output in part("output")}, {"off"})
        self.assertEqual(part(".challenge h3")[0].get_dom_attribute("aria-live"), "polite")
        self.shoot("verdict")
        part(".control")[0].send_keys(Keys.RIGHT)
        self.assertEqual(part(".setting")[0].text, "0.5/L")

    def test_a_step_says_what_needs_the_app(self):
        self.open(self.page_of(self.challenge({"1.step": "0.34/L", "seed": 2}, controls=["1.step", "seed"], text="Drag the start.")))
        part = self.step()
        challenge, step = [note.text for note in part(".needs-app")]
        self.assertIn("This challenge needs the app", challenge)
        self.assertRegex(step, "no control for “Seed”, and has pictures that cannot be dragged")

    def test_answers_and_the_place_are_remembered_until_they_are_forgotten(self):
        lesson = self.challenge({"1.step": "0.34/L"}, calculation={"task": "How much?", "answer": 7},
                                prediction={"question": "Where?", "choices": [{"text": "Up"}, {"text": "Down", "right": True}]})
        steps = lesson["lesson"]["steps"]
        steps[:0] = [{"title": title, "text": "Text", "experiment": steps[0]["experiment"]} for title in "AB"]
        page = self.page_of(lesson)
        self.open(page)
        part = self.step(3)
        part(".choice")[0].click()
        part(".calculation input")[0].send_keys("7" + Keys.ENTER)
        self.assertTrue(self.win(part))
        self.step(3)
        self.wait(lambda: "step-3" in self.browser.execute_script("return JSON.stringify(localStorage)"))
        self.browser.get("about:blank")
        self.open(page, remembering=True)
        self.wait(lambda: self.is_on_screen(self.browser.find_element(By.CSS_SELECTOR, "#step-3 h2")))
        verdicts = lambda: [heading.get_property("textContent") for heading in self.step(3)(".box h3")]
        self.assertEqual(verdicts(), ["Not this time", "✓ Solved", "✓ Solved"])
        self.browser.find_element(By.CSS_SELECTOR, ".memory button").click()
        self.wait(lambda: self.browser.find_elements(By.CSS_SELECTOR, ".ready .awaiting"))
        self.assertEqual(verdicts(), ["Predict", "Calculation", "Challenge"])

    def test_every_figure_is_drawn_for_printing_without_any_scrolling(self):
        self.open(self.page_of("sarah-vs-svrg"))
        self.wait(lambda: self.browser.find_elements(By.CLASS_NAME, "ready"))
        self.assertEqual(self.browser.execute_script("return scrollY"), 0)
        for section in self.browser.find_elements(By.CLASS_NAME, "step"):
            self.assertTrue(section.find_elements(By.CSS_SELECTOR, ".plots canvas"))

    def work_through(self, page, width, height):
        self.open(page, width, height)
        for number in range(1, len(self.browser.find_elements(By.CLASS_NAME, "step")) + 1):
            part = self.step(number)
            for sketched in part(".sketched"):
                sketched.click()
            for choice in part(".choice.right")[:1]:
                choice.click()
                self.assertIn("You predicted it", part(".prediction")[0].text)
                self.wait(part(".plots")[0].is_displayed)
            for solve in part(".solve"):
                self.assertNotIn("Solved", part(".challenge h3")[0].text)
                solve.click()
                self.assertEqual(part(".challenge h3")[0].text, "A solution")
                self.assertEqual(len(part(".goal.met")), len(part(".goal")))
                self.assertEqual(self.win(part), not part(".challenge .needs-app"), (page.stem, number))
            for slider in part(".controls input"):
                self.assertGreater(slider.size["width"], 250)
            for timeline in part(".timeline"):
                timeline.send_keys(Keys.END)
            self.show(part("figure" if width < 600 else "h2")[0])
            self.shoot(f"{page.stem}-{number}-{width}")
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), width)

    def test_a_lesson_can_be_worked_through_on_a_phone_and_a_laptop(self):
        for size in ((1280, 800), (375, 740)):
            self.work_through(self.page_of("sarah-vs-svrg"), *size)
        term = self.browser.find_element(By.CLASS_NAME, "term")
        term.click()
        self.assertIn(term.text.lower().rstrip("s"), self.browser.find_element(By.ID, "definition").text.lower())
        self.shoot("term")

    @unittest.skipUnless(os.environ.get("SARAHLAB_SITE"), "SARAHLAB_SITE is not set")
    def test_the_whole_site(self):
        site = Path(os.environ["SARAHLAB_SITE"]).resolve()
        self.open(site / "index.html")
        self.shoot("index")
        names = [link.get_dom_attribute("href") for link in self.browser.find_elements(By.CSS_SELECTOR, ".lessons a")]
        self.assertEqual(len(names), len(program("list", "lessons").splitlines()))
        for name in names:
            with self.subTest(name):
                self.work_through(site / name, 1280, 800)
                for link in self.browser.find_elements(By.CSS_SELECTOR, "a[href$='.html']"):
                    self.assertTrue((site / link.get_dom_attribute("href")).exists())


if __name__ == "__main__":
    unittest.main()
