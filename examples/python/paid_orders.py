"""Uploads a file, runs a flow over it and checks what that wrote, with Oracle's Python SDK."""

import json
import os
import time
from pathlib import Path
from typing import Any, Callable

import oci
from oci.data_integration import models

SHOP = Path(__file__).resolve().parent.parent / "shop"

# Without service_endpoint, the SDK calls the real cloud.
config = oci.config.from_file(os.environ["OCI_CONFIG_FILE"])
endpoint = os.environ["DIS_EMULATOR_ENDPOINT"]
identity = oci.identity.IdentityClient(config, service_endpoint=endpoint)
storage = oci.object_storage.ObjectStorageClient(config, service_endpoint=endpoint)
integration = oci.data_integration.DataIntegrationClient(config, service_endpoint=endpoint)


def finished(read: Callable[[], Any], status: str) -> Any:
    """The emulator has finished by the first read. The cloud has not, and this code is meant for both."""
    while getattr(resource := read().data, status) in ("NOT_STARTED", "QUEUED", "IN_PROGRESS", "RUNNING"):
        time.sleep(1)
    return resource


namespace = storage.get_namespace().data
compartment = identity.list_compartments(config["tenancy"], name="data").data[0].id
workspace = integration.list_workspaces(compartment, name="sales").data[0].id

project = integration.create_project(workspace, models.CreateProjectDetails(name="Shop", identifier="SHOP")).data
asset = integration.create_data_asset(workspace, models.CreateDataAssetFromObjectStorage(
    name="Files", identifier="FILES", tenancy_id=config["tenancy"], namespace=namespace,
    default_connection=models.CreateConnectionFromObjectStorage(name="Default", identifier="DEFAULT"))).data

# The SDK takes a dictionary in place of a model.
design = (SHOP / "paid-orders.json").read_text().replace("ASSET_KEY", asset.key).replace("CONNECTION_KEY", asset.default_connection.key)
flow = integration.create_data_flow(workspace, json.loads(design) | {"registryMetadata": {"aggregatorKey": project.key}}).data
task = integration.create_task(workspace, models.CreateTaskFromIntegrationTask(
    name="Load", identifier="LOAD", data_flow=models.DataFlow(key=flow.key),
    registry_metadata=models.RegistryMetadata(aggregator_key=project.key))).data

application = integration.create_application(workspace, models.CreateApplicationDetails(
    name="Live", identifier="LIVE", model_type="INTEGRATION_APPLICATION")).data.key
patch = integration.create_patch(workspace, application, models.CreatePatchDetails(
    name="First", identifier="FIRST", patch_type="PUBLISH", object_keys=[task.key])).data
patch = finished(lambda: integration.get_patch(workspace, application, patch.key), "patch_status")
assert patch.patch_status == "SUCCESSFUL", patch.error_messages

storage.put_object(namespace, "landing", "orders.csv", (SHOP / "orders.csv").read_bytes())
run = integration.create_task_run(workspace, application, models.CreateTaskRunDetails(
    registry_metadata=models.RegistryMetadata(aggregator_key=task.key))).data
run = finished(lambda: integration.get_task_run(workspace, application, run.key), "status")
assert run.status == "SUCCESS", run.error_message

[part] = storage.list_objects(namespace, "curated", prefix="paid/part-").data.objects
output = storage.get_object(namespace, "curated", part.name).data.text
assert output == "id,customer,total,status\n1,Harbour Books,249.90,PAID\n3,Northwind Cycles,1180.00,PAID\n", output
print(f"{run.records_written} rows are in {part.name}")
