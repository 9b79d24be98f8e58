using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>Takes a stack of layers to the next, or refuses.</summary>
internal delegate LayerStack LayerEdit(LayerStack layers, Fields fields, Request request);
