using System.Text;
using Oledd.Control.Feeding;

namespace Oledd.Clients.Tests.Feeding;

/// <summary>In what is expected, '|' parts the updates, a list is in brackets, and '!' starts a report.</summary>
public class LineFormatTests
{
    [Theory]
    [InlineData("a=1\nb=x = y\n\n  c = 2 \nd=", "a=1|b=x = y|c=2|d=")]
    [InlineData("\uFEFFa=1\r\n\r\nb=2\rc=3\r\n", "a=1|b=2|c=3")]
    [InlineData("a=17;20;\nb=1;2\nc=x;\nd=;", "a=[17 20]|b=1;2|c=x;|d=;")]
    [InlineData("a={braces}\nb=[live]\nc=[1, 2.5]\nd={\"e\":1}", "a={braces}|b=[live]|c=[1 2.5]|d.e=1")]
    [InlineData("""{"a":{"b":21.50,"c":"é\n"},"d":[1,-2e1],"e":[],"f":{}}""", "a.b=21.50|a.c=é\n|d=[1 -20]|e=[]")]
    [InlineData("""{"contact":true,"tamper":false,"voltage":null}""", "contact=1|tamper=0|voltage gone")]
    [InlineData("""{"Living room/°C":1,"Küche":2}""", "Living_room._C=1|Küche=2")]
    [InlineData("""{"w":[{"m":"Rain"}],"l":[1,"x",[2]],"n":[1e999]}""", "w.0.m=Rain|l.0=1|l.1=x|l.2=[2]|n.0=1e999")]
    [InlineData("{\n  \"a\": [\n    1,\n\n    2\n  ],\n  \"b\":\n  3\n}\nc=4", "a=[1 2]|b=3|c=4")]
    [InlineData("{\"a\":1}{\"b\":2} {\n\"c\":3\n}{\n\"d\":4}", "a=1|b=2|c=3|d=4")]
    [InlineData("[\n{\"a\":1},\n{\"a\":2}\n]", "0.a=1|1.a=2")]
    [InlineData("zigbee2mqtt/Living room {\"temperature\":21}", "zigbee2mqtt.Living_room.temperature=21")]
    [InlineData("tele/plug/SENSOR {\n \"ENERGY\": {\"Power\": 5}\n}", "tele.plug.SENSOR.ENERGY.Power=5")]
    [InlineData("tele/LWT Not here\n/a/b (null)\nmy/back door\tup", "tele.LWT=Not here|a.b gone|my.back_door=up")]
    [InlineData("a/b x=y\nc/d=e f\ng=h/i j\nk/l m\t{\"n\":1}", "a.b=x=y|c.d=e f|g=h/i j|k.l_m.n=1")]
    [InlineData("a=[...]\nb=[01]\nc=[1-2]\nd=[ ]\ne=[e]\nf=[.5]", "a=[...]|b=[01]|c=[1-2]|d=[ ]|e=[e]|f=[.5]")]
    [InlineData("a=[]\nb = [ -1.5e1 , 0 ]\nc {\"d\":1}\ne\t[2,3]", "a=[]|b=[-15 0]|c.d=1|e=[2 3]")]
    [InlineData("back door\topen", "back_door=open")]
    [InlineData("level\t12\nhome/back door\t\na=1\t", "level=12|home.back_door gone|a=1")]
    [InlineData("b.c: 100\nb.c.low: 10\nstatus: OL CHRG\nid: ", "b.c=100|b.c.low=10|status=OL CHRG|id=")]
    [InlineData("LINEV    : 230.0 Volts\nEND APC  : 12:00:01 +0100  ", "LINEV=230.0 Volts|END_APC=12:00:01 +0100")]
    [InlineData("model name\t: A=B\nName:\tsh\nActive(anon):  8 kB", "model_name=A=B|Name=sh|Active.anon=8 kB")]
    [InlineData("used:12\nurl: http://a/b\na: \"x: y\"\nb: UPS #2", "used=12|url=http://a/b|a=x: y|b=UPS #2")]
    [InlineData("a:\n  t: 1\n  b:\n    t: 2\n  u: 3\nt: 4", "a=|a.t=1|a.b=|a.b.t=2|a.u=3|t=4")]
    [InlineData("# note\nNAME=\"Example OS 12\"\nexport COUNT=3", "NAME=Example OS 12|COUNT=3")]
    [InlineData("a='it'\\''s' # c\nb=\"\\\"\\$x\\n\";\nc = \"\"\nd=\"1;\"", "a=it's|b=\"$x\\n|c=|d=1;")]
    [InlineData("declare -x A=\"1\n\n2\"\ndeclare -x B\ndeclare -- C=$'\\303\\251\\t'", "A=1\n\n2|C=é\t")]
    [InlineData("export A=1 B=a\\ b #c\nC=\"x\" D=\"\" E=2\nexport=3", "A=1|B=a b|C=x|D=|E=2|export=3")]
    [InlineData("a=3 # c\nb=Opus #5\nc=#fff\nd= # c\ne=C:\\x", "a=3|b=Opus #5|c=#fff|d=|e=C:\\x")]
    [InlineData("a=\"Heroes\" live\nb='Tis Bob's\nc='Round", "a=\"Heroes\" live|b='Tis Bob's|c='Round")]
    [InlineData("temp=48.3'C\nfrequency(48)=1500\nthrottled=0x0", "temp=48.3'C|frequency.48=1500|throttled=0x0")]
    [InlineData("""{"a": NaN, "b": -Infinity, "c":-nan, "d": "\" NaN é"}""", "a gone|b gone|c gone|d=\" NaN é")]
    [InlineData("{\"a\":[1,2,],},\n// c\n{ // c\n \"b\": /* c */ 2,\n} // c\nc=3", "a=[1 2]|b=2|c=3")]
    [InlineData("""{"a b":1,"a_b":2}""", "?1 'a_b' is given twice, and the last counts|a_b=2")]
    [InlineData("a: 100  # c\nb=3 #c\nc: #fff\n\e[1md\e[0m=\e[1;32m5\e[m", "a=100|b=3|c=#fff|d=5")]
    [InlineData("import\t120\nexport\t350\nreadonly\tno", "import=120|export=350|readonly=no")]
    [InlineData("Album: AC/DC Live [1992]", "Album=AC/DC Live [1992]")]
    [InlineData("b=[1,NaN,3]", "b.0=1|b.1 gone|b.2=3")]
    [InlineData("PID=3; export PID;\nA=/a/b; export A", "PID=3|A=/a/b")]
    [InlineData("a=3 # 5 at most\nb=red # or blue", "a=3|b=red")]
    public void Named_lines_give_their_values(string input, string expected)
    {
        Assert.Equal(expected, Named(input));
        Assert.Equal(expected, Named(input, chunk: 1));
    }

    [Theory]
    [InlineData("\e[2Joops", "!2 neither NAME=VALUE nor JSON: '\\u001b[2Joops'")]
    [InlineData("/bin/sh: 1: x: not found", "!2 neither NAME=VALUE nor JSON")]
    [InlineData("Error code [404]", "!2 neither NAME=VALUE nor JSON")]
    [InlineData("http://host", "!2 neither NAME=VALUE nor JSON")]
    [InlineData("12:30", "!2 neither NAME=VALUE nor JSON")]
    [InlineData("declare -a b=([0]=\"x\")", "!2 not a plain assignment")]
    [InlineData("export t=48.3'C", "!2 not a plain assignment")]
    [InlineData("b c=1", "!2 a value's name has 1 to 64 letters, digits, '_', '-' and '.', not 'b c'")]
    [InlineData("=1", "!2 a value's name has")]
    [InlineData("""{"temperature":1}""", "!2 'temperature' is reserved for a value that the daemon reads itself; use")]
    [InlineData("""{"b":1,"c":nano}""", "!2 bad JSON (")]
    [InlineData("""{"b":1} 5""", "!2 bad JSON (")]
    [InlineData("""{"b":1,"c":"\ud800"}""", "!2 a string in the JSON is not Unicode")]
    [InlineData("""{"b":"cut""", "!2 bad JSON (")]
    [InlineData("""{"b":""", "!2 the JSON does not end: '{\"b\":'")]
    [InlineData("{\n \"b\": [\n  oops,\n  {\n   \"c\": 1\n  }\n ]\n}", "!2 bad JSON (")]
    [InlineData("{\n \"b\": 1,", "!2 bad JSON (")]
    public void A_bad_line_is_reported_once_and_its_neighbours_count(string bad, string report)
    {
        string[] found = Named($"a=1\n{bad}\n{{\"z\":1}}\n").Split('|');

        Assert.Equal(["a=1", found[1], "z=1"], found);
        Assert.StartsWith(report, found[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("room.", "room.a=1|room.b.c=2|room.t.u=3")]
    [InlineData("room_", "room_a=1|room_b.c=2|room_t.u=3")]
    public void A_prefix_goes_before_every_name(string prefix, string expected) => Assert.Equal(
        expected, Read(found => new NamedLines(prefix, found), new Pipe("a=1\n{\"b\":{\"c\":2}}\nt/u 3"u8.ToArray())));

    [Fact]
    public void JSON_is_published_without_waiting_for_a_line_break()
    {
        var found = new Found();
        var pipe = new Pipe("{\"a\":1}{\n \"b\": 2\n}"u8.ToArray(), chunk: 1) { Ending = () => found.Add("end") };

        new NamedLines("", found).Read(pipe);

        Assert.Equal(["a=1", "b=2", "end"], found);
    }

    [Fact]
    public void Other_encodings_are_read_or_reported()
    {
        byte[] latin = Encoding.Latin1.GetBytes("a=café\nb=1");
        byte[] utf16 = Encoding.Unicode.GetBytes("\uFEFFa=café\r\nb=1\r\n");

        Assert.Equal("!1 not UTF-8: 'a=caf\uFFFD'|b=1", Read(found => new NamedLines("", found), new Pipe(latin)));
        Assert.Equal("v=a=café|v=b=1", Read(found => new ValueLines("v", false, found), new Pipe(latin)));
        Assert.Equal("a=café|b=1", Read(found => new NamedLines("", found), new Pipe(utf16, chunk: 3)));
    }

    [Theory]
    [InlineData("a=", "", "!1 longer than 1 MiB")]
    [InlineData("[\n", "1,\n", "!1 JSON longer than 1 MiB")]
    public void What_never_ends_takes_bounded_memory(string start, string piece, string report)
    {
        string rest = string.Concat(Enumerable.Repeat(piece.PadLeft(1024), 16 << 10));
        var pipe = new Pipe(Encoding.UTF8.GetBytes($"{start}{rest}\nz=1"));
        long before = GC.GetAllocatedBytesForCurrentThread();

        string[] found = Read(updates => new NamedLines("", updates), pipe).Split('|');

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, pipe.Length);
        Assert.Equal([found[0], "z=1"], found);
        Assert.StartsWith(report, found[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_line_of_a_million_blanks_is_no_trouble() =>
        Assert.StartsWith("!1 neither", Named($"a{new string(' ', 1_000_000)}b"), StringComparison.Ordinal);

    [Fact]
    public void A_long_text_is_cut_between_characters_and_a_long_name_is_skipped()
    {
        string text = new('x', 255);

        string[] found = Named($$$"""{"a":"{{{text}}}😀","{{{text}}}":{"c":1,"d":2}}""").Split('|');

        Assert.Equal(["?1 'a' was cut to its first 256 characters", found[1], $"a={text}"], found);
        Assert.StartsWith("!1 a value's name has", found[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0", 257, "'b' has more than 256 numbers")]
    [InlineData("true", 256, "it has more than the 256 values that a user may have")]
    [InlineData("null", 100_000, "it has more than 1024 keys")]
    public void JSON_that_passes_a_limit_is_refused_whole(string entry, int count, string cause) => Assert.Equal(
        $"!1 none of the JSON is published: {cause}; {Advice.ForLargeJson}|z=1",
        Named($$"""{"a":1,"b":[{{string.Join(',', Enumerable.Repeat(entry, count))}}]}""" + "\nz=1"));

    [Theory]
    [InlineData("export a=\"1\nb=2", "!1 the quotes do not end")]
    [InlineData("a=\"1", "?1 the quotes do not end")]
    [InlineData("a=Tank one # c", "?1 the # is kept as text")]
    [InlineData("a=Mambo # 5", "?1 the # is kept as text")]
    [InlineData("I/O errors: 0", "?1 a slash before the first blank")]
    public void What_could_be_misread_is_reported(string input, string report) =>
        Assert.StartsWith(report, Named(input), StringComparison.Ordinal);

    [Theory]
    [InlineData("17;20;61;\n0;0;0;\n", false, "v=[17 20 61]|v=[0 0 0]")]
    [InlineData("-\n a=b \r\n{\"c\":1}\n1;2", false, "v=-|v= a=b |v={\"c\":1}|v=1;2")]
    [InlineData("Song\n\nNext\n\n", false, "v=Song|v=|v=Next|v=|v=Next")]
    [InlineData("\r10%\r20%\nb\bb\n", false, "v=10%|v=20%|v=b")]
    [InlineData("41%;\n1,5;\n1; 2;\n1e3;\n-1.5;2;", false, "v=41%;|v=1,5;|v=1; 2;|v=1e3;|v=[-1.5 2]")]
    [InlineData("", false, "v=")]
    [InlineData("[\n[ 50%]\n{", false, "v=[|v=[ 50%]|v={")]
    [InlineData("1 2;3\nx\n4", true, "v=[1 2 3]|!2 --list takes only numbers, not 'x'|v=[4]")]
    public void Each_line_is_the_value(string input, bool isList, string expected) => Assert.Equal(
        expected, Read(found => new ValueLines("v", isList, found), new Pipe(Encoding.UTF8.GetBytes(input), chunk: 1)));

    [Fact]
    public void No_damaged_input_throws_or_spoils_a_later_line()
    {
        byte[] sample = "a=1;2;\nt/u {\"b\":[1,{\"c\":\"\\u00e9\"}]}\n{\n \"d\": [\n  true\n ]\n}\nt/v x"u8.ToArray();
        var random = new Random(1);
        for (int turn = 0; turn < 5000; turn++)
        {
            byte[] damaged = [.. sample, .. "\nz=1\n"u8];
            for (int change = 0; change < 3; change++)
            {
                byte other = turn % 2 == 0 ? sample[random.Next(sample.Length)] : (byte)random.Next(0xFE);
                damaged[random.Next(sample.Length)] = other;
            }

            string found = Read(updates => new NamedLines("", updates), new Pipe(damaged, random.Next(1, 100)));
            Assert.EndsWith("|z=1", found, StringComparison.Ordinal);
        }
    }

    private static string Named(string input, int chunk = int.MaxValue) =>
        Read(found => new NamedLines("", found), new Pipe(Encoding.UTF8.GetBytes(input), chunk));

    private static string Read(Func<IUpdates, LineFormat> format, Pipe pipe)
    {
        var found = new Found();
        format(found).Read(pipe);
        return string.Join('|', found);
    }

    private sealed class Found : List<string>, IUpdates
    {
        public void Put(Update update) => AddRange(update.Values.Select(entry => entry.Value switch
        {
            null => $"{entry.Key} gone",
            { Numbers: { } numbers } => $"{entry.Key}=[{string.Join(' ', numbers)}]",
            { } value => $"{entry.Key}={value.Text}",
        }));

        public void Skip(long line, string cause) => Add($"!{line} {cause}");

        public void Warn(long line, string message) => Add($"?{line} {message}");
    }

    private sealed class Pipe(byte[] bytes, int chunk = int.MaxValue) : MemoryStream(bytes)
    {
        public Action? Ending { get; init; }

        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer[..Math.Min(chunk, buffer.Length)]);
            if (count == 0)
            {
                Ending?.Invoke();
            }

            return count;
        }
    }
}
