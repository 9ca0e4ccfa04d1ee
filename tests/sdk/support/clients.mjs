import assert from "node:assert/strict";
import common from "oci-common";
import dataintegration from "oci-dataintegration";
import identity from "oci-identity";
import objectstorage from "oci-objectstorage";
import { responseFaults } from "./contract.mjs";

const configuration = {
  retryConfiguration: common.NoRetryConfigurationDetails,
  circuitBreaker: new common.CircuitBreaker({ disableClientCircuitBreaker: true }),
};

// At the instant pace a wait ends on its second read, so there is nothing to sleep for.
const waiting = {
  delayStrategy: new common.FixedTimeDelayStrategy(0.005),
  terminationStrategy: new common.MaxTimeTerminationStrategy(30),
};

// The SDK warns of every refusal, and tests ask for many.
const warn = console.warn;
console.warn = (...words) => /^(Request cannot be retried|All retry attempts)/.test(words[0]) || warn(...words);

/** The SDK's own transport and signer. It also notes each call, and fails one whose response breaks the contract. */
class CheckingHttpClient extends common.FetchHttpClient {
  #emulator;

  constructor(provider, emulator) {
    super(new common.DefaultRequestSigner(provider), null);
    this.#emulator = emulator;
  }

  async send(request, excludeBody, service, method, ...rest) {
    // A client falls back on the real cloud's address whenever its region is set.
    assert.equal(new URL(request.uri).origin, this.#emulator.endpoint, "a client may call nothing but its emulator");
    const response = await super.send(request, excludeBody, service, method, ...rest);
    const name = method[0].toUpperCase() + method.slice(1);
    const path = new URL(request.uri).pathname;
    const owner = path.startsWith("/20160918/") ? "Identity" : path.startsWith("/workRequests") ? "Storage" : "";
    const operation = name.replace(/(?<!Tagging)WorkRequest/, `${owner}WorkRequest`);
    this.#emulator.calls.push({ operation, status: response.status, headers: response.headers });
    const faults = await responseFaults(operation, response);
    if (faults.length > 0) {
      throw new Error(`${operation} answered ${response.status} and broke the contract:\n${faults.join("\n")}`);
    }
    return response;
  }
}

/** Oracle's three clients, given one set of credentials and the emulator's endpoint. */
export class Clients {
  constructor(provider, emulator) {
    const parameters = { authenticationDetailsProvider: provider, httpClient: new CheckingHttpClient(provider, emulator) };
    this.provider = provider;
    this.tenancyId = provider.getTenantId?.();
    this.userId = provider.getUser?.();
    this.dataIntegration = new dataintegration.DataIntegrationClient(parameters, configuration);
    this.identity = new identity.IdentityClient(parameters, configuration);
    this.objectStorage = new objectstorage.ObjectStorageClient(parameters, configuration);
    this.dataIntegration.createWaiters(waiting);
    this.identity.createWaiters(waiting);
    this.pointAt(emulator.endpoint);
  }

  pointAt(endpoint) {
    for (const client of [this.dataIntegration, this.identity, this.objectStorage]) {
      client.endpoint = endpoint;
    }
  }
}

/** Asserts that a call is refused with this status and code, and gives the SDK's error. */
export async function refused(call, statusCode, serviceCode) {
  const error = await call.then(
    () => assert.fail(`expected ${statusCode} ${serviceCode}, but the call succeeded`),
    (thrown) => thrown,
  );
  assert.deepEqual([error.statusCode, error.serviceCode], [statusCode, serviceCode], `got ${error.statusCode}: ${error.message}`);
  return error;
}

/** Everything that one of the SDK's paginators yields. */
export async function collect(iterator) {
  const items = [];
  for await (const item of iterator) {
    items.push(item);
  }
  return items;
}
