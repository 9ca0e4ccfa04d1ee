// What to give each client. Names are other people's text, so none gets into code or a file name as it is.

/** @typedef {{ profile: Profile, endpoint: string, compartmentId: string, token: string }} Connection */

/** @param {string} text */
export const shellQuote = (text) => (/^[\w.:/@-]+$/.test(text) ? text : `'${text.replace(/\p{Cc}/gu, "?").replaceAll("'", "'\\''")}'`);

/** @param {Profile} profile */
export function filesOf(profile) {
  const stem = `dis-emulator-${profile.principal.replace(/[^\w-]+/g, "-")}`;
  return { config: `${stem}.ini`, key: `${stem}.pem` };
}

/** @param {Profile} profile */
export const configOf = (profile) => `[DEFAULT]
user=${profile.userId}
tenancy=${profile.tenancyId}
region=${profile.region}
fingerprint=${profile.fingerprint}
key_file=~/.oci/${filesOf(profile).key}
`;

/** @param {Profile} profile */
export function moveCommand(profile) {
  const { config, key } = filesOf(profile);
  return `mkdir -p ~/.oci\nfor file in ${config} ${key}; do\n  mv ~/Downloads/$file ~/.oci/ && chmod 600 ~/.oci/$file\ndone`;
}

/** The flags that point the dis-emulator command at this server. @param {string} endpoint @param {string} token */
export const serverFlags = (endpoint, token) => `--endpoint ${shellQuote(endpoint)}${token && ` --admin-token ${shellQuote(token)}`}`;

/** @param {string} principal @param {string} endpoint @param {string} token */
export const envCommand = (principal, endpoint, token) => `eval "$(dis-emulator env --as ${shellQuote(principal)} ${serverFlags(endpoint, token)})"`;

/** The first call of each client, by its name. @param {Connection} connection @returns {Record<string, string>} */
export function snippetsOf({ profile, endpoint, compartmentId }) {
  const files = filesOf(profile);
  const [config, url, compartment] = [`~/.oci/${files.config}`, endpoint, compartmentId].map((text) => JSON.stringify(text));
  const hosts = ["oci_dataintegration.DataIntegrationClient", "oci_identity.IdentityClient", "oci_object_storage.ObjectStorageClient"];
  return {
    "OCI CLI": `oci --config-file ~/.oci/${files.config} --endpoint ${shellQuote(endpoint)} \\
  data-integration workspace list \\
  --compartment-id ${shellQuote(compartmentId)}`,

    Terraform: `export TF_VAR_CLIENT_HOST_OVERRIDES=${shellQuote(hosts.map((client) => `${client}=${endpoint}`).join(";"))}
export TF_VAR_domain_name_override=not-served-by-dis-emulator.invalid
export TF_VAR_tenancy_ocid=${shellQuote(profile.tenancyId)}
export TF_VAR_user_ocid=${shellQuote(profile.userId)}
export TF_VAR_region=${shellQuote(profile.region)}
export TF_VAR_fingerprint=${shellQuote(profile.fingerprint)}
export TF_VAR_private_key_path=~/.oci/${files.key}
terraform plan`,

    Python: `import oci

config = oci.config.from_file(${config})
client = oci.data_integration.DataIntegrationClient(config, service_endpoint=${url})
print(client.list_workspaces(${compartment}).data)`,

    TypeScript: `import common from "oci-common";
import di from "oci-dataintegration";

const authenticationDetailsProvider = new common.ConfigFileAuthenticationDetailsProvider(${config});
const client = new di.DataIntegrationClient({ authenticationDetailsProvider });
client.endpoint = ${url};
console.log(await client.listWorkspaces({ compartmentId: ${compartment} }));`,

    Java: `var provider = new ConfigFileAuthenticationDetailsProvider(${config}, "DEFAULT");
var client = DataIntegrationClient.builder().endpoint(${url}).build(provider);
var request = ListWorkspacesRequest.builder().compartmentId(${compartment}).build();
System.out.println(client.listWorkspaces(request).getItems());`,

    Go: `provider := common.CustomProfileConfigProvider(${config}, "DEFAULT")
client, err := dataintegration.NewDataIntegrationClientWithConfigurationProvider(provider)
client.Host = ${url}
request := dataintegration.ListWorkspacesRequest{CompartmentId: common.String(${compartment})}
response, err := client.ListWorkspaces(context.Background(), request)`,

    ".NET": `var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
var provider = new ConfigFileAuthenticationDetailsProvider(Path.Combine(home, ".oci", "${files.config}"), "DEFAULT");
using var client = new DataIntegrationClient(provider, endpoint: ${url});
var response = await client.ListWorkspaces(new() { CompartmentId = ${compartment} });`,
  };
}
