data "oci_dataintegration_workspace" "this" {
  workspace_id = local.workspace
  depends_on   = [oci_dataintegration_workspace.this]
}

data "oci_dataintegration_workspaces" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_dataintegration_workspace.this.display_name
  state          = "ACTIVE"
}

data "oci_dataintegration_workspace_project" "this" {
  workspace_id = local.workspace
  project_key  = oci_dataintegration_workspace_project.this.key
}

data "oci_dataintegration_workspace_projects" "this" {
  workspace_id  = local.workspace
  name          = oci_dataintegration_workspace_project.this.name
  name_contains = "ignored"
}

data "oci_dataintegration_workspace_folder" "this" {
  workspace_id = local.workspace
  folder_key   = oci_dataintegration_workspace_folder.this.key
}

data "oci_dataintegration_workspace_folders" "this" {
  workspace_id   = local.workspace
  aggregator_key = oci_dataintegration_workspace_project.this.key
  name           = oci_dataintegration_workspace_folder.this.name
}

data "oci_dataintegration_workspace_task" "this" {
  workspace_id      = local.workspace
  key               = oci_dataintegration_workspace_task.this.key
  expand_references = "true"
}

data "oci_dataintegration_workspace_tasks" "this" {
  workspace_id = local.workspace
  key          = [oci_dataintegration_workspace_task.this.key]
  type         = ["REST_TASK"]
}

data "oci_dataintegration_workspace_application" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  depends_on      = [oci_dataintegration_workspace_application.this]
}

data "oci_dataintegration_workspace_applications" "this" {
  workspace_id = local.workspace
  name         = oci_dataintegration_workspace_application.this.name
}

data "oci_dataintegration_workspace_application_patch" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  patch_key       = oci_dataintegration_workspace_application_patch.this.key
}

data "oci_dataintegration_workspace_application_patches" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  name            = oci_dataintegration_workspace_application_patch.this.name
}

data "oci_dataintegration_workspace_application_schedule" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  schedule_key    = oci_dataintegration_workspace_application_schedule.this.key
}

data "oci_dataintegration_workspace_application_schedules" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  name            = oci_dataintegration_workspace_application_schedule.this.name
}

data "oci_dataintegration_workspace_application_task_schedule" "this" {
  workspace_id      = local.workspace
  application_key   = local.application
  task_schedule_key = oci_dataintegration_workspace_application_task_schedule.this.key
}

data "oci_dataintegration_workspace_application_task_schedules" "this" {
  workspace_id    = local.workspace
  application_key = local.application
  name            = oci_dataintegration_workspace_application_task_schedule.this.name
  type            = ["ignored"]
}

data "oci_dataintegration_workspace_export_request" "this" {
  workspace_id       = local.workspace
  export_request_key = oci_dataintegration_workspace_export_request.this.key
}

data "oci_dataintegration_workspace_export_requests" "this" {
  workspace_id = local.workspace
  name         = oci_dataintegration_workspace_export_request.this.name
}

data "oci_dataintegration_workspace_import_request" "this" {
  workspace_id       = local.workspace
  import_request_key = oci_dataintegration_workspace_import_request.this.key
}

data "oci_dataintegration_workspace_import_requests" "this" {
  workspace_id = local.workspace
  name         = oci_dataintegration_workspace_import_request.this.name
}
