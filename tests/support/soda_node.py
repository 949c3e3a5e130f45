"""A soda4LCA node on loopback, written from the service API's documentation. It uses none of lcadb's code."""

import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

SAPI = "http://www.ilcd-network.org/ILCD/ServiceAPI"
FIRST = "01.00.000"
TOKEN = "eyJhbGciOiJIUz.e30.c2ln"
PASSWORD = "correct horse"


def uuid(number):
    return f"{number:08d}-0000-4000-8000-00000000000a"


STOCKS = {"default": uuid(901), "metals": uuid(902), "hidden": uuid(903)}
UNITS, MASS, STEEL, CO2, REPORT, OWNER = map(uuid, range(801, 807))


def _document(kind, information, id, version, *, about="", after_about="", middle="", ownership="", end=""):
    root = kind[0].lower() + kind[1:] + "DataSet"
    return f"""<?xml version="1.0" encoding="utf-8"?>
<?xml-stylesheet version="1.0" href="../../stylesheets/process2html.xsl" type="text/xsl"?>
<{root} xmlns="http://lca.jrc.it/ILCD/{kind}" xmlns:c="http://lca.jrc.it/ILCD/Common" version="1.1">
<{information}><dataSetInformation><c:UUID>{id}</c:UUID>{about}</dataSetInformation>{after_about}</{information}>{middle}
<administrativeInformation><publicationAndOwnership><c:dataSetVersion>{version}</c:dataSetVersion>{ownership}
</publicationAndOwnership></administrativeInformation>{end}</{root}>"""


def _reference(tag, id, version=FIRST):
    # The uri leads nowhere, as on many real nodes.
    version = f'version="{version}"' if version else ""
    description = '<c:shortDescription xml:lang="en">short</c:shortDescription>'
    return f'<{tag} refObjectId="{id}" {version} uri="../nowhere/{id}.xml">{description}</{tag}>'


def _quantitative(content):
    return f"<quantitativeReference>{content}</quantitativeReference>"


def flow(id, name, kind="Elementary flow", version=FIRST):
    return _document(
        *("Flow", "flowInformation", id, version),
        about=f'<name><baseName xml:lang="en">{name}</baseName></name>',
        after_about=_quantitative("<referenceToReferenceFlowProperty>0</referenceToReferenceFlowProperty>"),
        middle=f"<modellingAndValidation><LCIMethod><typeOfDataSet>{kind}</typeOfDataSet></LCIMethod></modellingAndValidation>",
        end=f'<flowProperties><flowProperty dataSetInternalID="0">{_reference("referenceToFlowPropertyDataSet", MASS)}'
        "<meanValue>1</meanValue></flowProperty></flowProperties>",
    )


def process(number, version=FIRST, amount=1.5, emission=CO2, emission_version=FIRST):
    exchanges = "".join(
        f'<exchange dataSetInternalID="{position}">{_reference("referenceToFlowDataSet", *reference)}'
        f"<exchangeDirection>Output</exchangeDirection><meanAmount>{value}</meanAmount>"
        f"<resultingAmount>{value}</resultingAmount></exchange>"
        for position, (reference, value) in enumerate([((STEEL, None), 1), ((emission, emission_version), amount)])
    )
    sources = "dataSourcesTreatmentAndRepresentativeness"
    return _document(
        *("Process", "processInformation", uuid(number), version),
        about=f'<name><baseName xml:lang="en">Steel {number}</baseName></name>',
        after_about=_quantitative("<referenceToReferenceFlow>0</referenceToReferenceFlow>"),
        middle=f"<modellingAndValidation><{sources}>{_reference('referenceToDataSource', REPORT)}</{sources}>"
        "</modellingAndValidation>",
        ownership=_reference("c:referenceToOwnershipOfDataSet", OWNER),
        end=f"<exchanges>{exchanges}</exchanges>",
    )


def _reference_data():
    name = '<c:{0} xml:lang="en">{1}</c:{0}>'.format
    yield "flows", STEEL, flow(STEEL, "steel", "Product flow")
    yield "flows", CO2, flow(CO2, "carbon dioxide")
    unit_group = _quantitative(_reference("referenceToReferenceUnitGroup", UNITS))
    mass = _document(
        "FlowProperty", "flowPropertiesInformation", MASS, FIRST, about=name("name", "Mass"), after_about=unit_group
    )
    yield "flowproperties", MASS, mass
    units = _document(
        *("UnitGroup", "unitGroupInformation", UNITS, FIRST),
        about=name("name", "Units of mass"),
        after_about=_quantitative("<referenceToReferenceUnit>0</referenceToReferenceUnit>"),
        end='<units><unit dataSetInternalID="0"><name>kg</name><meanValue>1</meanValue></unit></units>',
    )
    yield "unitgroups", UNITS, units
    yield "sources", REPORT, _document("Source", "sourceInformation", REPORT, FIRST, about=name("shortName", "Report"))
    yield "contacts", OWNER, _document("Contact", "contactInformation", OWNER, FIRST, about=name("name", "Steel Works"))


@dataclass
class MockNode:
    url: str = ""
    files: dict = field(default_factory=dict)  # (type, UUID) -> {version: (stock, XML)}
    requests: list = field(default_factory=list)  # paths below /resource, each with its parameters
    largest_page: int = 2
    token: str = TOKEN
    visitors_export: bool = True  # READ and EXPORT are separate rights
    hook: object = None  # called with the path and the parameters; it may return a status, a body and headers

    def put(self, type, id, content, version=FIRST, stock="default"):
        self.files.setdefault((type, id), {})[version] = (stock, content)

    def add(self, number, version=FIRST, stock="metals", **options):
        self.put("processes", uuid(number), process(number, version, **options), version, stock)

    def remove(self, number):
        del self.files["processes", uuid(number)]

    def downloads(self):
        """The files that were asked for since the last call."""
        paths = [
            path for path, parameters in self.requests if "format" in parameters and "startIndex" not in parameters
        ]
        self.requests.clear()
        return paths

    def answer(self, path, parameters, authorization):
        self.requests.append((path, parameters))
        if self.hook and (hooked := self.hook(path, parameters)):
            return hooked
        # A token that is not valid counts as none.
        is_user = authorization == f"Bearer {self.token}"
        stocks = [name for name in STOCKS if is_user or name != "hidden"]
        if path == "/authenticate/getToken":
            is_right = parameters == {"userName": "aoki", "password": PASSWORD}
            return (200, self.token) if is_right else (401, "permission denied")
        if path == "/authenticate/status":
            return 200, f'<authInfo xmlns="{SAPI}"><authenticated>{str(is_user).lower()}</authenticated></authInfo>'
        if path == "/datastocks":
            item = '<s:dataStock s:root="true"><s:uuid>{}</s:uuid><s:shortName>{}</s:shortName></s:dataStock>'
            items = "".join(item.format(STOCKS[name], name) for name in stocks)
            return 200, f'<s:dataStockList xmlns:s="{SAPI}">{items}</s:dataStockList>'
        steps = path.strip("/").split("/")
        if steps[0] == "datastocks":
            stocks = [name for name in stocks if STOCKS[name] == steps[1]]
            steps = steps[2:]
        if not stocks:
            return 403, "Permission denied."
        if steps == ["processes"]:
            return 200, self._list(stocks, int(parameters.get("startIndex", 0)))
        versions = self._versions(tuple(steps), stocks)
        content = versions.get(parameters.get("version") or max(versions, default=""))
        if content is None:
            return 404, "not found"
        if not (is_user or self.visitors_export):
            return 403, "Permission denied."
        return 200, content if parameters.get("format", "").lower() == "xml" else "<html>The default format</html>"

    def _versions(self, key, stocks):
        return {version: content for version, (stock, content) in self.files.get(key, {}).items() if stock in stocks}

    def _list(self, stocks, start):
        keys = [key for key in sorted(self.files) if key[0] == "processes" and self._versions(key, stocks)]
        items = "".join(
            f'<p:process s:sourceId="ACME" xlink:href="../elsewhere/{key[1]}"><s:uuid>{key[1]}</s:uuid>'
            f"<s:dataSetVersion>{max(self._versions(key, stocks))}</s:dataSetVersion></p:process>"
            for key in keys[start : start + self.largest_page]
        )
        return (
            f'<s:dataSetList xmlns:s="{SAPI}" xmlns:p="{SAPI}/Process" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f's:totalSize="{len(keys)}" s:startIndex="{start}" s:pageSize="{self.largest_page}">{items}</s:dataSetList>'
        )


@contextmanager
def mock_node():
    """Yields a node that has flows, units, a source and a contact in its default stock, and no process."""
    node = MockNode()
    for type, id, content in _reference_data():
        node.put(type, id, content)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            url = urlsplit(self.path)
            path = url.path.removeprefix("/Node/resource")
            status, text, *headers = node.answer(path, dict(parse_qsl(url.query)), self.headers["Authorization"])
            self.send_response(status)
            for name, value in [("Content-Length", len(text.encode())), *headers]:
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(text.encode())

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        node.url = f"http://127.0.0.1:{server.server_port}/Node/resource"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield node
        finally:
            server.shutdown()
