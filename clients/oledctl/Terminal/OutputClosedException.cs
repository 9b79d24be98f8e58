namespace Oledd.Control.Terminal;

/// <summary>Nobody reads the output any more, as after <c>| head</c>. That ends the command, and is no error.</summary>
internal sealed class OutputClosedException : Exception;
