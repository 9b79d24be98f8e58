namespace Oledd.Protocol;

/// <summary>Why a request was refused. On D-Bus these are <c>org.oledd.Display1.Error.</c> and the name.</summary>
public enum ErrorCode
{
    /// <summary>The line is not JSON.</summary>
    ParseError = -32700,

    /// <summary>The JSON is not a JSON-RPC request.</summary>
    InvalidRequest = -32600,

    /// <summary>There is no such method.</summary>
    UnknownMethod = -32601,

    /// <summary>A field is missing, unknown or wrong.</summary>
    InvalidParams = -32602,

    /// <summary>The daemon could not do it.</summary>
    Failed = -32603,

    /// <summary>There is no such panel, layer, page, value or notification.</summary>
    NotFound = 1,

    /// <summary>It belongs to another user, or only root may do it.</summary>
    AccessDenied = 2,

    /// <summary>A documented limit would be passed.</summary>
    LimitExceeded = 3,

    /// <summary>A reload found a mistake and changed nothing, or a mistake keeps the daemon from starting.</summary>
    InvalidConfiguration = 4,
}
