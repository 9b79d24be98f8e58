using System.Text;
using Oledd.Layers.Items;

namespace Oledd.Layers.Templates;

/// <summary>Text with live values in braces, such as <c>CPU {cpu:3}%</c>.</summary>
public sealed class Template
{
    private readonly (string Before, Placeholder Value)[] _parts;
    private readonly string _end;

    private Template((string Before, Placeholder Value)[] parts, string end)
    {
        (_parts, _end) = (parts, end);
        LongestResult = parts.Sum(part => part.Before.Length + Value.LongestText) + end.Length;
    }

    public int LongestResult { get; }

    public IEnumerable<ValueName> Names => _parts.Select(part => part.Value.Name);

    /// <summary>Text that is shown as it is, braces and all.</summary>
    public static Template Plain(string text) => new([], text);

    /// <param name="takesArgument">Whether a value has an argument, which a wrong format may be meant as.</param>
    /// <exception cref="FormatException">The message says what is wrong, and at which character.</exception>
    public static Template Parse(string text, Predicate<string>? takesArgument = null)
    {
        List<(string, Placeholder)> parts = [];
        var literal = new StringBuilder();
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] is not ('{' or '}'))
            {
                literal.Append(text[at]);
            }
            else if (at + 1 < text.Length && text[at + 1] == text[at])
            {
                literal.Append(text[at++]);
            }
            else
            {
                int close = text.IndexOf('}', at);
                parts.Add((literal.ToString(), ParsePlaceholder(text, at, close, takesArgument)));
                literal.Clear();
                at = close;
            }
        }

        return new Template([.. parts], literal.ToString());
    }

    /// <summary>The text as it is now. It is valid until the context expands another template.</summary>
    internal ReadOnlySpan<char> Expand(DrawContext context)
    {
        if (_parts.Length == 0)
        {
            return _end;
        }

        Span<char> text = context.Scratch(LongestResult);
        var words = new Words(text);
        foreach ((string before, Placeholder value) in _parts)
        {
            words.AddLiteral(before);
            if (value.IsLeftOut(context))
            {
                words.DropCurrent();
            }
            else
            {
                words.Advance(value.Write(context, words.Free[..Value.LongestText]));
            }
        }

        words.AddLiteral(_end);
        return words.Finish();
    }

    private static bool StartsWithCelsius(ReadOnlySpan<char> text) => text.TrimStart(" °º'") switch
    {
        ['℃', ..] or ['C'] => true,
        ['C', char next, ..] => !char.IsLetter(next),
        _ => false,
    };

    private static Placeholder ParsePlaceholder(string text, int open, int close, Predicate<string>? takesArgument)
    {
        try
        {
            return close > open
                ? new Placeholder(text[(open + 1)..close], takesArgument)
                {
                    PrecedesCelsius = StartsWithCelsius(text.AsSpan(close + 1)),
                }
                : throw new FormatException("this brace has no partner; double it to show it");
        }
        catch (FormatException failure)
        {
            throw new FormatException($"at character {open + 1}: {failure.Message}");
        }
    }

    /// <summary>
    /// Collects a template's result. A word that is dropped takes the spaces before it along, or if it is the first,
    /// those after it. Only the template's own spaces and line breaks part words, not those in a value.
    /// </summary>
    private ref struct Words(Span<char> text)
    {
        private readonly Span<char> _text = text;
        private int _length;
        private int _endOfLastWord;
        private bool _isBetweenWords;
        private bool _isDropped;
        private bool _skipsSpaces;

        public readonly Span<char> Free => _text[_length..];

        public void AddLiteral(string literal)
        {
            foreach (char character in literal)
            {
                bool isSpace = character is ' ' or '\n';
                if (isSpace && !_isBetweenWords)
                {
                    EndWord();
                }

                _isBetweenWords = isSpace;
                if (!isSpace || !_skipsSpaces)
                {
                    _text[_length++] = character;
                }
            }
        }

        public void Advance(int count) => (_length, _isBetweenWords) = (_length + count, false);

        public void DropCurrent() => (_isDropped, _isBetweenWords) = (true, false);

        public ReadOnlySpan<char> Finish()
        {
            EndWord();
            return _text[.._length];
        }

        private void EndWord()
        {
            _length = _endOfLastWord = _isDropped ? _endOfLastWord : _length;
            (_skipsSpaces, _isDropped) = (_isDropped && _length == 0, false);
        }
    }
}
