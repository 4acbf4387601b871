"""A student without a browser, who speaks Streamlit's own protocol to a server on loopback."""

import asyncio
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from http.client import HTTPConnection
from urllib.parse import parse_qsl, urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Element_pb2 import Element
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

_SECONDS_OF_PATIENCE = 60


class Student:
    def __init__(self, socket: ClientConnection, port: int) -> None:
        self._socket, self._port = socket, port
        self._source = ""  # the set-up of the picture
        self._fields: dict[str, str] = {}  # from label to Streamlit's id
        self.choices: dict[str, list[str]] = {}

    async def change(self, label: str = "", text: str = "") -> bool:
        """Type or choose in one field, or with no label open the page. True if a picture came back and no error."""
        request = BackMsg()
        request.rerun_script.SetInParent()
        if label == "Function":
            entered = json.dumps({"entered": {"text": text}})
            request.rerun_script.widget_states.widgets.add(id=self._fields[label], json_value=entered)
        elif label:
            request.rerun_script.widget_states.widgets.add(id=self._fields[label], string_value=text)
        await self._socket.send(request.SerializeToString())
        kinds: set[str | None] = set()
        async with asyncio.timeout(_SECONDS_OF_PATIENCE):
            while True:
                message = ForwardMsg.FromString(await self._socket.recv(decode=False))
                if message.WhichOneof("type") == "script_finished":
                    return "player" in kinds and not kinds & {"exception", "alert"}
                kinds.add(self._note(message.delta.new_element))

    async def drag(self, start: str) -> bool:
        """Ask for one scene, as the player does while the start is dragged. True if it came."""
        setup = urlencode(dict(parse_qsl(self._source)) | {"start": start})
        return await asyncio.to_thread(self._has_scene, setup)

    def _has_scene(self, setup: str) -> bool:
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=_SECONDS_OF_PATIENCE)) as connection:
            connection.request("GET", f"/lab/scene?{setup}", headers={"Accept-Encoding": "gzip"})
            answer = connection.getresponse()
            return bool(answer.read()) and answer.status == 200

    def _note(self, element: Element) -> str | None:
        kind = element.WhichOneof("type")
        if kind == "text_input":
            self._fields[element.text_input.label] = element.text_input.id
        elif kind == "bidi_component" and element.bidi_component.component_name.endswith("formula"):
            self._fields["Function"] = element.bidi_component.id
            return "formula"
        elif kind == "bidi_component" and element.bidi_component.component_name.endswith("player"):
            self._source = json.loads(element.bidi_component.bytes.partition(b"\n")[0])["source"]
            return "player"
        elif kind == "selectbox":
            self._fields[element.selectbox.label] = element.selectbox.id
            self.choices[element.selectbox.label] = list(element.selectbox.options)
        return kind


@asynccontextmanager
async def student_at(port: int) -> AsyncIterator[Student]:
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    async with connect(address, subprotocols=[Subprotocol("streamlit")], max_size=None, proxy=None) as socket:
        yield Student(socket, port)
