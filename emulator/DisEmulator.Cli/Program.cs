using System.CommandLine;

return await new RootCommand("A local OCI Data Integration service that enforces IAM policies.").Parse(args).InvokeAsync();
