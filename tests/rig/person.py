"""Someone at a terminal who runs oledd --setup, and knows of the panel only what its glass shows."""

import os
import pty
import re
import select

LETTER = ["###", "#  ", "## ", "#  ", "#  "]
PATIENCE = 60


def turned(rows):
    """A quarter turn clockwise."""
    return ["".join(column) for column in zip(*rows[::-1])]


def upside_down(rows):
    return turned(turned(rows))


def mirrored(rows):
    return [row[::-1] for row in rows]


def every_way(rows):
    for _ in range(4):
        yield from (rows, mirrored(rows))
        rows = turned(rows)


def cropped(rows):
    """Without the blank rows and columns around it."""
    width = max(map(len, rows))
    rows = [row.ljust(width) for row in rows]
    for _ in range(4):
        while rows and not rows[0].strip():
            rows = rows[1:]
        rows = turned(rows)
    return rows


def framed_letter(rows):
    """The F as it lies, if the picture is a whole frame around a solid F and nothing else."""
    if set(rows[0] + rows[-1] + turned(rows)[0] + turned(rows)[-1]) != {"#"}:
        return None
    inside = cropped([row[1:-1] for row in rows[1:-1]])
    for letter in every_way(LETTER):
        scale = len(inside) // len(letter)
        if inside and inside == ["".join(dot * scale for dot in row) for row in letter for _ in range(scale)]:
            return letter
    return None


def sketches(screen):
    """The numbered letters that the terminal shows."""
    lines, found = screen.splitlines(), {}
    for at, line in enumerate(lines):
        for label in re.finditer(r"(\d)\)", line):
            found[label[1]] = cropped([row[label.start():][:10:2] for row in lines[at + 1:at + 6]])
    return found


class Person:
    """`mounted` turns the glass as it is built in. `wishes` maps words of a question to words of the answer."""

    def __init__(self, rig, command, mounted=list, wishes=None, **popen):
        self.panel, self.mounted, self.wishes = rig.panel, mounted, wishes or {}
        self.transcript = ""
        self.terminal, theirs = pty.openpty()
        self.process = rig.start(["setsid", "--ctty", *command], stdin=theirs, stdout=theirs, stderr=theirs, **popen)
        os.close(theirs)

    def answer(self, until=None):
        """Answers up to the question that has these words, or else to the end, and then gives the exit status."""
        while screen := self._read_question():
            if until and until in screen:
                return None
            self.type(self._reply(screen) + "\n")
        assert until is None, self.transcript
        return self.process.wait(PATIENCE)

    def type(self, keys):
        os.write(self.terminal, keys.encode())

    def hang_up(self):
        os.close(self.terminal)
        self.terminal = None

    def leave(self):
        self.process.kill()
        self.process.wait()
        if self.terminal is not None:
            self.hang_up()

    def letter(self):
        picture = self.panel.picture()
        if picture is None:
            return None
        is_grey = len(picture) == self.panel.width * self.panel.height
        digits = "".join(f"{byte:x}" if is_grey else f"{byte:08b}".replace("1", "f") for byte in picture)
        dots = digits.replace("0", " ").replace("f", "#")
        return framed_letter(self.mounted(re.findall("." * self.panel.width, dots)))

    def _saw_scrolling(self):
        return any(command[0] in (0x2C, 0x2D) for command in self.panel.commands)

    def _read_question(self):
        screen = ""
        while not re.search(r"(\]|Type 1 to \d+|press Enter): $", screen):
            assert select.select([self.terminal], [], [], PATIENCE)[0], self.transcript
            try:
                text = os.read(self.terminal, 4096).decode().replace("\r", "")
            except OSError:
                return None
            screen += text
            self.transcript += text
        return screen

    def _reply(self, screen):
        def entry(words):
            return re.search(rf"(\d+)\) .*{words}", screen)[1]

        assert "What next?" not in screen and "cannot be reached" not in screen, self.transcript
        for question, wish in self.wishes.items():
            if question in screen:
                return entry(wish) if "Type 1 to" in screen else wish
        if "What shape" in screen:
            ratio = self.panel.width / self.panel.height
            return entry("strip," if ratio >= 4 else "twice" if ratio > 1.5 else "square")
        if "What do you see?" in screen:
            return entry("That picture" if self.letter() else "Something else" if self.panel.is_lit() else "Nothing")
        if "Which F" in screen:
            return next(number for number, sketch in sketches(screen).items() if sketch == self.letter())
        if "stripes do" in screen:
            return entry("glided" if self._saw_scrolling() else "stood still")
        if "read normally" in screen:
            return "yes" if self.letter() == LETTER else "no"
        return ""
