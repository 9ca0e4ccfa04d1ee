locals {
  workspace   = oci_dataintegration_workspace.this.id
  application = oci_dataintegration_workspace_application.this.key
}

resource "oci_dataintegration_workspace" "this" {
  compartment_id             = var.tenancy_ocid
  display_name               = "sales-${var.revision}"
  description                = "Revision ${var.revision}"
  is_private_network_enabled = false
  freeform_tags              = { revision = var.revision }
}

# A write to Identity makes the provider retry a 404 for the rest of the apply.
resource "oci_identity_policy" "workspace" {
  compartment_id = var.tenancy_ocid
  name           = "workspace"
  description    = "Revision ${var.revision}"
  statements     = ["allow any-user to manage object-family in tenancy where request.principal.id = '${local.workspace}'"]
}

resource "oci_dataintegration_workspace_project" "this" {
  workspace_id = local.workspace
  identifier   = "ORDERS"
  name         = "Orders ${var.revision}"
  description  = "Revision ${var.revision}"
}

resource "oci_dataintegration_workspace_folder" "this" {
  workspace_id = local.workspace
  identifier   = "STAGING"
  name         = "Staging ${var.revision}"
  registry_metadata {
    aggregator_key = oci_dataintegration_workspace_project.this.key
  }
}

resource "oci_dataintegration_workspace_task" "this" {
  workspace_id  = local.workspace
  model_type    = "REST_TASK"
  identifier    = "NOTIFY"
  name          = "Notify"
  description   = "Revision ${var.revision}"
  api_call_mode = "SYNCHRONOUS"
  registry_metadata {
    aggregator_key = oci_dataintegration_workspace_folder.this.key
  }
  auth_config {
    model_type                = "OCI_RESOURCE_AUTH_CONFIG"
    resource_principal_source = "WORKSPACE"
  }
  parameters {
    model_type    = "PARAMETER"
    name          = "TOPIC"
    default_value = "orders"
    is_input      = true
    type          = "Seeded:/typeSystems/PLATFORM/dataTypes/STRING"
    type_name     = "STRING"
  }
  execute_rest_call_config {
    model_type      = "REST_CALL_CONFIG"
    method_type     = "GET"
    request_headers = { accept = "application/json" }
    config_values {
      config_param_values {
        request_url {
          string_value = "https://objectstorage.us-ashburn-1.oraclecloud.com/n"
        }
      }
    }
  }
}

resource "oci_dataintegration_workspace_application" "this" {
  workspace_id = local.workspace
  model_type   = "INTEGRATION_APPLICATION"
  identifier   = "NIGHTLY"
  name         = "Nightly"
  description  = "Revision ${var.revision}"
  depends_on   = [oci_identity_policy.workspace]
}

# Revision 2 replaces it, after updating the policy.
resource "oci_dataintegration_workspace_application" "passing" {
  workspace_id = local.workspace
  model_type   = "INTEGRATION_APPLICATION"
  identifier   = "PASSING_${var.revision}"
  name         = "Passing ${var.revision}"
  depends_on   = [oci_identity_policy.workspace]
  lifecycle {
    create_before_destroy = true
    replace_triggered_by  = [oci_identity_policy.workspace.description]
  }
}

resource "oci_dataintegration_workspace_application_patch" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  name            = "Publish"
  patch_type      = "PUBLISH"
  object_keys     = [oci_dataintegration_workspace_task.this.key]
}

resource "oci_dataintegration_workspace_application_schedule" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  identifier      = "DAILY"
  name            = "Daily"
  timezone        = "UTC"
  frequency_details {
    model_type = "DAILY"
    interval   = 1
    time {
      hour   = var.revision
      minute = 30
      second = 0
    }
  }
}

resource "oci_dataintegration_workspace_application_task_schedule" "this" {
  workspace_id      = local.workspace
  application_key   = local.application
  identifier        = "NOTIFY_DAILY"
  name              = "Notify daily"
  auth_mode         = "RESOURCE_PRINCIPAL"
  is_enabled        = var.revision == 2
  number_of_retries = var.revision
  retry_delay       = 1.5
  retry_delay_unit  = "MINUTES"
  registry_metadata {
    aggregator_key = oci_dataintegration_workspace_application_patch.this.patch_object_metadata[0].key
  }
  schedule_ref {
    model_type = "SCHEDULE"
    key        = oci_dataintegration_workspace_application_schedule.this.key
  }
}

resource "oci_dataintegration_workspace_export_request" "this" {
  workspace_id = local.workspace
  bucket       = "transfer"
  file_name    = "orders.zip"
  object_keys  = [oci_dataintegration_workspace_project.this.key]
  depends_on   = [oci_identity_policy.workspace, oci_dataintegration_workspace_task.this]
}

resource "oci_dataintegration_workspace_import_request" "this" {
  workspace_id = local.workspace
  bucket       = "transfer"
  file_name    = oci_dataintegration_workspace_export_request.this.file_name
  import_conflict_resolution {
    import_conflict_resolution_type = "DUPLICATE"
    duplicate_prefix                = "COPY"
  }
}

output "import_ids" {
  value = {
    "oci_dataintegration_workspace.this"                           = local.workspace
    "oci_dataintegration_workspace_project.this"                   = oci_dataintegration_workspace_project.this.id
    "oci_dataintegration_workspace_folder.this"                    = oci_dataintegration_workspace_folder.this.id
    "oci_dataintegration_workspace_task.this"                      = oci_dataintegration_workspace_task.this.id
    "oci_dataintegration_workspace_application.this"               = oci_dataintegration_workspace_application.this.id
    "oci_dataintegration_workspace_application_patch.this"         = oci_dataintegration_workspace_application_patch.this.id
    "oci_dataintegration_workspace_application_schedule.this"      = oci_dataintegration_workspace_application_schedule.this.id
    "oci_dataintegration_workspace_application_task_schedule.this" = oci_dataintegration_workspace_application_task_schedule.this.id
    "oci_dataintegration_workspace_export_request.this"            = oci_dataintegration_workspace_export_request.this.id
    "oci_dataintegration_workspace_import_request.this"            = oci_dataintegration_workspace_import_request.this.id
  }
}
