namespace Oledd.Daemon.Scenes;

/// <summary>A request is refused, and has changed nothing. The message is for the client.</summary>
internal sealed class RefusalException(ErrorCode code, string message, string? field = null) : Exception(message)
{
    public ErrorCode Code { get; } = code;

    public string? Field { get; } = field;

    public static RefusalException NotFound(string field, string kind, string name, IEnumerable<string> known)
    {
        string hint = Names.Nearest(name, known) is { } nearest ? $"; did you mean '{nearest}'?" : "";
        return new(ErrorCode.NotFound, $"{field}: there is no {kind} {SafeText.Quote(name)}{hint}", field);
    }

    public static RefusalException OverLimit(string what, long limit) =>
        new(ErrorCode.LimitExceeded, $"too many {what}: the limit is {limit}");
}
