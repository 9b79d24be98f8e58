using System.Text;
using System.Threading.Channels;

namespace Oledd.Control.Terminal;

/// <summary>
/// The last lines of a pipe. A carriage return starts its line again, as progress meters expect,
/// and a backspace takes back a character, as the bold of manual pages does.
/// </summary>
internal sealed class Tail(int lines, int longestLine = Tail.LongestLine)
{
    /// <summary>This many lines of the greatest length stay within the daemon's limit on a text.</summary>
    public const int MostLines = 31;

    // More than any panel shows of one line, and it bounds what a pipe with no line breaks can pile up.
    private const int LongestLine = 128;

    private readonly Queue<string> _finished = new();
    private readonly StringBuilder _current = new();
    private bool _returned;

    public string Text =>
        string.Join('\n', (_current.Length > 0 ? _finished.Append(_current.ToString()) : _finished).TakeLast(lines));

    /// <summary>
    /// The text after each read. An unread text is replaced by the next, so the pipe never waits.
    /// </summary>
    public IAsyncEnumerable<string> Follow(Stream pipe)
    {
        var texts = Channel.CreateBounded<string>(
            new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
        Task.Run(() => Pump(pipe, texts.Writer))
            .ContinueWith(pump => texts.Writer.Complete(pump.Exception?.InnerException), TaskScheduler.Default);
        return texts.Reader.ReadAllAsync();
    }

    public void Append(ReadOnlySpan<char> text)
    {
        foreach (char next in text)
        {
            if (next == '\n')
            {
                Finish();
            }
            else if (next == '\b')
            {
                _current.Length = Math.Max(0, _current.Length - 1);
            }
            else if (next != '\r')
            {
                _current.Length = _returned ? 0 : _current.Length;
                _current.Append(next, _current.Length < longestLine ? 1 : 0);
            }

            _returned = next == '\r';
        }
    }

    private void Finish()
    {
        _finished.Enqueue(_current.ToString());
        _current.Clear();
        if (_finished.Count > lines)
        {
            _finished.Dequeue();
        }
    }

    // StreamReader would go on reading after a full buffer, and so sit on lines until the next ones come.
    private void Pump(Stream pipe, ChannelWriter<string> texts)
    {
        Decoder decoder = Encoding.UTF8.GetDecoder();
        var bytes = new byte[65536];
        var chars = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length)];
        while (pipe.Read(bytes) is > 0 and int count)
        {
            Append(chars.AsSpan(0, decoder.GetChars(bytes, 0, count, chars, 0)));
            texts.TryWrite(Text);
        }
    }
}
