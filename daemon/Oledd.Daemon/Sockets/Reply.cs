using System.Text.Json;

namespace Oledd.Daemon.Sockets;

/// <summary>The answer to one request.</summary>
/// <param name="Id">Undefined if the request's could not be read.</param>
/// <param name="Outcome">One of the protocol's results, or a refusal.</param>
internal readonly record struct Reply(JsonElement Id, object Outcome, bool InBatch = false);
