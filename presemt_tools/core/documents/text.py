"""Plain text. Each line is a segment."""

import re
from collections.abc import Iterator

from presemt_tools.core.documents.document import Document
from presemt_tools.core.documents.segments import Builder, Segment


class Text(Document):
    def read(self) -> Iterator[Segment]:
        for line in re.finditer(r"\S.*", self.text):
            builder = Builder()
            for at, part in enumerate(re.split(r"( *\t\s*)", line[0])):
                if at % 2:
                    builder.code("break", part)
                else:
                    builder.text(part)
            yield builder.segment(line.span())
