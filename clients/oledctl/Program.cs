using Oledd.Control;

return await Cli.RunAsync(args);
