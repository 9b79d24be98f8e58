from typing import Any, Union
Pixels = Union[bytes, bytearray, memoryview]
Item = Any
