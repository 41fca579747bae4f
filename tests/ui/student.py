"""A user who speaks Streamlit's protocol with no browser, so that one machine can hold a whole class."""

import asyncio
import json
import random
import time

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from ccviz.analysis.generators import planted
from ccviz.formats.link import decode
from ccviz.formats.text import write_text
from ccviz.model import Instance, edits


class Student:
    """`updates` holds each page update's kind and seconds. `seen` is all that the server has sent."""

    def __init__(self, url):
        self.url = url.replace("http", "ws") + "/_stcore/stream"
        self.cached, self.views, self.updates, self.seen, self.errors = {}, {}, [], [], []
        self.page, self.query, self.numbered = "", "", 0

    async def __aenter__(self):
        self.line = await connect(self.url, max_size=None, compression=None, proxy=None, open_timeout=90)
        return self

    async def __aexit__(self, *_):
        await self.line.close()

    async def open(self, page, query=""):
        self.page, self.query = page, query
        await self._run(page or "build")

    async def edit(self, **operation):
        self.numbered += 1
        batch = {"session": self.views["bar"][1]["session"], "ops": [{"n": self.numbered, **operation}]}
        await self._run("edit", id=self.views["bar"][0], json_value=json.dumps({"batch": batch}))

    async def press(self, label):
        await self._run(label, id=self.views[label], trigger_value=True)

    @property
    def instance(self):
        return decode(self.views["bar"][1]["code"])

    async def _run(self, kind, **widget):
        request = BackMsg()
        state = request.rerun_script
        state.page_name, state.query_string = self.page, self.query
        state.cached_message_hashes.extend(self.cached)
        if widget:
            state.widget_states.widgets.add(**widget)
        started = time.perf_counter()
        await self.line.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(data := await self.line.recv())
            self.seen.append(data)
            if message.metadata.cacheable:
                self.cached[message.hash] = message
            self._read(self.cached.get(message.ref_hash, message))
            if (
                message.HasField("script_finished")
                and message.script_finished != message.FINISHED_EARLY_FOR_RERUN
            ):
                self.updates.append((kind, time.perf_counter() - started))
                return

    def _read(self, message):
        element = message.delta.new_element
        if element.HasField("exception") or "cc-bad" in element.html.body:
            self.errors.append(element.html.body or element.exception.message)
        elif element.HasField("button"):
            self.views[element.button.label] = element.button.id
        elif element.bidi_component.component_name == "ccviz_view":
            [data] = json.loads(element.bidi_component.json)
            self.views[data["key"]] = element.bidi_component.id, data


def mark(number):
    """What the names of this student's nodes, and no other's, begin with."""
    return f"student{number}of"


async def attend(url, number, *, rounds, pause, nodes=12):
    """Type a graph of one's own; then edit it, open Transform and Pivot, and compare, `rounds` times.

    Stepping happens in the browser and costs the server nothing. Returns the student, and the instance
    that the edits should have made.
    """
    rng, drawn = random.Random(number), planted(nodes, 3, 0.12, 2, 2, number)
    own = Instance(
        tuple(mark(number) + label for label in drawn.labels), drawn.edges, drawn.friendly, drawn.hostile
    )

    async def think():
        await asyncio.sleep(rng.uniform(0, 2 * pause))

    async with Student(url) as student:
        await think()
        await student.open("")
        await think()
        await student.edit(op="text", text=write_text(own))
        for _ in range(rounds):
            for _ in range(3):
                first, second = rng.sample(own.labels, 2)
                own = edits.toggle_pair(own, "edges", first, second)
                await think()
                await student.edit(op="toggle", kind="edge", node=first, other=second)
            for page in ("transform", "pivot", "compare", ""):
                await think()
                await student.open(page)
    return student, own


async def hunt_for_ever(url):
    """The user whose heavy work must not freeze the others. Cancel it to leave."""
    async with Student(url) as student:
        await student.open("inspect", "question=hunt")
        while True:
            await student.press("Start the hunt")
