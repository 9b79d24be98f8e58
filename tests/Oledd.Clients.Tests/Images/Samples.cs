namespace Oledd.Clients.Tests.Images;

/// <summary>
/// One small picture in every format. Pillow made the packed ones; tests/python tries many more of its files.
/// </summary>
internal static class Samples
{
    public const string Picture = "#..#\n.##.";

    public static readonly Dictionary<string, byte[]> Files = new()
    {
        ["plain pbm"] = [.. "P1 # comment\n4 2\n0110\n1 0 0 1"u8],
        ["raw pbm"] = [.. "P4\n4 2\n"u8, 0x60, 0x90],
        ["plain pgm"] = [.. "P2\r\n4 2\r\n15\r\n15 0 0 15 0 15 15 0"u8],
        ["raw pgm"] = [.. "P5 4 2 255\n"u8, 255, 10, 32, 255, 35, 255, 255, 0],
        ["plain ppm"] = [.. "P3 4 2 1 1 1 1 0 0 1 1 0 0 0 1 0 0 0 0 1 1 0 0 1 1 0 0 0"u8],
        ["xbm"] = [.. "/* {x} */\n#define a_width 4\n#define a_height 2\nchar a_bits[] = {\n0x09, // top\n0X6, };"u8],
        ["x10 xbm"] = [.. "#define a_width 4\n#define a_height 2\nstatic short a_bits[] = { 0x0009, 0x0006 };"u8],
        ["c array"] = [.. "// 'a', 4x2px\nconst unsigned char a [] PROGMEM = { 0x90, 0x60 };"u8],
        ["run-length bmp"] =
        [
            .. "BM"u8, .. Words(0, 0, 62, 40, 4, 2, 0x04_0001, 2, 0, 0, 0, 2, 0, 0, 0xFFFFFF),
            0, 4, 0x01, 0x10, 0, 0, 2, 0x10, 0, 2, 1, 0, 1, 0x10, 0, 1,
        ],
        ["os/2 bmp"] =
            [.. "BM"u8, .. Words(0, 0, 32, 12, 0x02_0004, 0x01_0001), 0, 0, 0, 255, 255, 255, .. Words(0x60, 0x90)],
        ["top-down bmp with bit fields"] =
        [
            .. "BM"u8, .. Words(0, 0, 66, 40, 4, -2, 0x10_0001, 3, 0, 0, 0, 0, 0, 0xF800, 0x07E0, 0x001F),
            .. Words(0x001F_07E0, 0x07E0_F800, 0x07E0_0000, 0x001F_07E0),
        ],
        ["true-colour bmp with a palette"] =
        [
            .. "BM"u8, .. Words(0, 0, 58, 40, 4, 2, 0x20_0001, 0, 0, 0, 0, 1, 0, 0x808080),
            .. Words(0, 0xFFFFFF, 0xFFFFFF, 0, 0xFFFFFF, 0, 0, 0xFFFFFF),
        ],
        ["png"] = Convert.FromBase64String(
            "iVBORw0KGgoAAAANSUhEUgAAAAQAAAACCAAAAABawyK/AAAAEklEQVR4nGP4z8Dwn4Hh/38GABP2A/3uKWxYAAAAAElFTkSuQmCC"),
        ["bmp"] = Convert.FromBase64String(
            "Qk1GAAAAAAAAAD4AAAAoAAAABAAAAAIAAAABAAEAAAAAAAgAAADEDgAAxA4AAAIAAAACAAAAAAAAAP////9gAAAAkAAAAA=="),
        ["gif"] = Convert.FromBase64String(
            "R0lGODlhBAACAIEAAAAAAP///wAAAAAAACH5BAwFAAAALAAAAAAEAAIAAAgJAAMAACAwgMCAACH5BAwFAAAALAAAAAAEAAIAgQAA"
            + "AP///wAAAAAAAAgJAAEECCAQgMCAADs="),
        ["jpeg"] = Convert.FromBase64String(
            "/9j/4AAQSkZJRgABAQAAAQABAAD/4QAiRXhpZgAATU0AKgAAAAgAAQESAAMAAAABAAMAAAAAAAD/2wBDAAEBAQEBAQEBAQEBAQEB"
            + "AQIBAQEBAQIBAQECAgICAgICAgIDAwQDAwMDAwICAwQDAwQEBAQEAgMFBQQEBQQEBAT/wAALCAACAAQBAREA/8QAFAABAAAAAAAA"
            + "AAAAAAAAAAAACf/EACMQAAAFAgYDAAAAAAAAAAAAAAQFBgcICRUCExQWFxgDEhn/2gAIAQEAAD8AXukRE6LErvp92jjTH+SfWyr+"
            + "9UTo6c+s2nHi4CaxHba2i2iKu4MTY0oR3EwtqeLMguA68Rpw3izcft//2Q=="),
    };

    private static IEnumerable<byte> Words(params int[] words) => words.SelectMany(BitConverter.GetBytes);
}
