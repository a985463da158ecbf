using AuxCalBinding.Cli;

return Application.Run(args, Terminal.OfProcess());
