PRAGMA journal_mode = WAL;
BEGIN;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
CREATE TABLE access_log (
	"key" INTEGER NOT NULL, 
	time DATETIME NOT NULL, 
	user_name TEXT, 
	action TEXT NOT NULL, 
	target TEXT NOT NULL, 
	address TEXT NOT NULL, 
	client TEXT NOT NULL, 
	CONSTRAINT pk_access_log PRIMARY KEY ("key")
);
CREATE INDEX ix_access_log_time ON access_log (time);
CREATE TABLE audit_log (
	"key" INTEGER NOT NULL, 
	time DATETIME NOT NULL, 
	user_name TEXT NOT NULL, 
	action TEXT NOT NULL, 
	target TEXT NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_audit_log PRIMARY KEY ("key")
);
CREATE INDEX ix_audit_log_time ON audit_log (time);
CREATE TABLE classes (
	system TEXT NOT NULL, 
	code TEXT NOT NULL, 
	name TEXT NOT NULL, 
	parent TEXT, 
	path TEXT NOT NULL, 
	code_folded TEXT NOT NULL, 
	name_folded TEXT NOT NULL, 
	CONSTRAINT pk_classes PRIMARY KEY (system, code)
);
CREATE INDEX ix_classes_code_folded ON classes (code_folded);
CREATE INDEX ix_classes_name_folded ON classes (name_folded);
CREATE INDEX ix_classes_system_path ON classes (system, path);
CREATE TABLE counters (
	name TEXT NOT NULL, 
	value BIGINT NOT NULL, 
	CONSTRAINT pk_counters PRIMARY KEY (name)
);
CREATE TABLE factor_sets (
	name TEXT NOT NULL, 
	method TEXT NOT NULL, 
	factors TEXT NOT NULL, 
	CONSTRAINT pk_factor_sets PRIMARY KEY (name)
);
CREATE TABLE files (
	sha256 TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	datasets INTEGER, 
	CONSTRAINT pk_files PRIMARY KEY (sha256)
);
CREATE TABLE methods (
	name_folded TEXT NOT NULL, 
	name TEXT NOT NULL, 
	categories TEXT NOT NULL, 
	CONSTRAINT pk_methods PRIMARY KEY (name_folded)
);
CREATE TABLE organisations (
	"key" INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	name_folded TEXT NOT NULL, 
	CONSTRAINT pk_organisations PRIMARY KEY ("key"), 
	CONSTRAINT uq_organisations_name_folded UNIQUE (name_folded)
);
CREATE TABLE substances (
	"key" INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	cas TEXT, 
	formula TEXT, 
	unit TEXT, 
	parent_key INTEGER, 
	CONSTRAINT pk_substances PRIMARY KEY ("key")
);
CREATE TABLE tallies (
	name TEXT NOT NULL, 
	count INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_tallies PRIMARY KEY (name)
);
CREATE TABLE terms (
	term TEXT NOT NULL, 
	version_key INTEGER NOT NULL, 
	weight SMALLINT NOT NULL, 
	CONSTRAINT pk_terms PRIMARY KEY (term, version_key)
)
 WITHOUT ROWID

;
CREATE TABLE aliases (
	"key" INTEGER NOT NULL, 
	substance_key INTEGER NOT NULL, 
	organisation_key INTEGER, 
	text TEXT NOT NULL, 
	is_id BOOLEAN NOT NULL, 
	language TEXT, 
	unit TEXT, 
	factor FLOAT_BLOB, 
	folded TEXT NOT NULL, 
	CONSTRAINT pk_aliases PRIMARY KEY ("key"), 
	CONSTRAINT fk_aliases_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_aliases_substance_key FOREIGN KEY(substance_key) REFERENCES substances ("key") ON DELETE CASCADE
);
CREATE INDEX ix_aliases_substance_key ON aliases (substance_key);
CREATE TABLE collections (
	"key" INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	organisation_key INTEGER, 
	access TEXT NOT NULL, 
	description TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_collections PRIMARY KEY ("key"), 
	CONSTRAINT fk_collections_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key"), 
	CONSTRAINT uq_collections_name UNIQUE (name)
);
CREATE TABLE file_chunks (
	sha256 TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	data BLOB NOT NULL, 
	CONSTRAINT pk_file_chunks PRIMARY KEY (sha256, position), 
	CONSTRAINT fk_file_chunks_sha256 FOREIGN KEY(sha256) REFERENCES files (sha256) ON DELETE CASCADE
);
CREATE TABLE olca_entities (
	organisation_key INTEGER NOT NULL, 
	type TEXT NOT NULL, 
	id TEXT NOT NULL, 
	content TEXT NOT NULL, 
	CONSTRAINT pk_olca_entities PRIMARY KEY (organisation_key, type, id), 
	CONSTRAINT fk_olca_entities_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key") ON DELETE CASCADE
);
CREATE TABLE uploads (
	"key" INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	collection TEXT NOT NULL, 
	organisation_key INTEGER, 
	user_name TEXT NOT NULL, 
	file_name TEXT NOT NULL, 
	status TEXT NOT NULL, 
	stage TEXT NOT NULL, 
	percent INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	result TEXT, 
	CONSTRAINT pk_uploads PRIMARY KEY ("key"), 
	CONSTRAINT fk_uploads_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key"), 
	CONSTRAINT uq_uploads_id UNIQUE (id)
);
CREATE TABLE users (
	"key" INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	name_folded TEXT NOT NULL, 
	organisation_key INTEGER NOT NULL, 
	role TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	password_hash TEXT, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_users PRIMARY KEY ("key"), 
	CONSTRAINT fk_users_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key"), 
	CONSTRAINT uq_users_name_folded UNIQUE (name_folded)
);
CREATE INDEX ix_users_organisation_key ON users (organisation_key);
CREATE TABLE backgrounds (
	collection_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	CONSTRAINT pk_backgrounds PRIMARY KEY (collection_key, position), 
	CONSTRAINT fk_backgrounds_collection_key FOREIGN KEY(collection_key) REFERENCES collections ("key") ON DELETE CASCADE
);
CREATE TABLE datasets (
	"key" INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	collection_key INTEGER NOT NULL, 
	organisation_key INTEGER, 
	hide_amounts BOOLEAN NOT NULL, 
	given_id TEXT, 
	CONSTRAINT pk_datasets PRIMARY KEY ("key"), 
	CONSTRAINT fk_datasets_collection_key FOREIGN KEY(collection_key) REFERENCES collections ("key"), 
	CONSTRAINT fk_datasets_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key"), 
	CONSTRAINT uq_datasets_id UNIQUE (id)
);
CREATE INDEX ix_datasets_collection_key ON datasets (collection_key);
CREATE TABLE flows (
	"key" INTEGER NOT NULL, 
	collection_key INTEGER NOT NULL, 
	flow TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	compartment TEXT, 
	subcompartment TEXT, 
	category TEXT, 
	subcategory TEXT, 
	flow_id TEXT, 
	cas TEXT, 
	chemical_formula TEXT, 
	name_folded TEXT NOT NULL, 
	cas_plain TEXT, 
	organisation_key INTEGER, 
	substance_key INTEGER, 
	alias_key INTEGER, 
	matched_by TEXT, 
	CONSTRAINT pk_flows PRIMARY KEY ("key"), 
	CONSTRAINT fk_flows_collection_key FOREIGN KEY(collection_key) REFERENCES collections ("key")
);
CREATE INDEX ix_flows_cas_plain ON flows (cas_plain);
CREATE INDEX ix_flows_collection_key ON flows (collection_key);
CREATE INDEX ix_flows_name_folded ON flows (name_folded);
CREATE INDEX ix_flows_substance_key ON flows (substance_key);
CREATE TABLE members (
	collection_key INTEGER NOT NULL, 
	organisation_key INTEGER NOT NULL, 
	CONSTRAINT pk_members PRIMARY KEY (collection_key, organisation_key), 
	CONSTRAINT fk_members_collection_key FOREIGN KEY(collection_key) REFERENCES collections ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_members_organisation_key FOREIGN KEY(organisation_key) REFERENCES organisations ("key")
);
CREATE TABLE tokens (
	id TEXT NOT NULL, 
	user_key INTEGER NOT NULL, 
	sha256 TEXT NOT NULL, 
	label TEXT NOT NULL, 
	is_session BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	expires_at DATETIME NOT NULL, 
	revoked_at DATETIME, 
	CONSTRAINT pk_tokens PRIMARY KEY (id), 
	CONSTRAINT fk_tokens_user_key FOREIGN KEY(user_key) REFERENCES users ("key") ON DELETE CASCADE, 
	CONSTRAINT uq_tokens_sha256 UNIQUE (sha256)
);
CREATE INDEX ix_tokens_user_key ON tokens (user_key);
CREATE TABLE provider_choices (
	"key" INTEGER NOT NULL, 
	collection_key INTEGER NOT NULL, 
	dataset_key INTEGER, 
	flow TEXT NOT NULL, 
	provider_id TEXT, 
	CONSTRAINT pk_provider_choices PRIMARY KEY ("key"), 
	CONSTRAINT fk_provider_choices_collection_key FOREIGN KEY(collection_key) REFERENCES collections ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_provider_choices_dataset_key FOREIGN KEY(dataset_key) REFERENCES datasets ("key") ON DELETE CASCADE
);
CREATE INDEX ix_provider_choices_collection_key ON provider_choices (collection_key);
CREATE TABLE versions (
	"key" INTEGER NOT NULL, 
	dataset_key INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	status TEXT NOT NULL, 
	is_latest BOOLEAN NOT NULL, 
	is_current BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	created_by TEXT NOT NULL, 
	reviewed_at DATETIME, 
	review_comment TEXT, 
	identity TEXT NOT NULL, 
	content_hash TEXT NOT NULL, 
	file_sha256 TEXT, 
	file_name TEXT, 
	name TEXT NOT NULL, 
	name_folded TEXT NOT NULL, 
	location TEXT, 
	location_folded TEXT, 
	organisation TEXT, 
	organisation_folded TEXT, 
	classification TEXT, 
	first_year INTEGER, 
	last_year INTEGER, 
	product TEXT, 
	product_amount FLOAT_BLOB, 
	product_unit TEXT, 
	exchange_count INTEGER NOT NULL, 
	uuid TEXT, 
	likeness TEXT NOT NULL, 
	CONSTRAINT pk_versions PRIMARY KEY ("key"), 
	CONSTRAINT fk_versions_dataset_key FOREIGN KEY(dataset_key) REFERENCES datasets ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_versions_file_sha256 FOREIGN KEY(file_sha256) REFERENCES files (sha256), 
	CONSTRAINT uq_versions_dataset_key_version UNIQUE (dataset_key, version)
);
CREATE INDEX ix_versions_file_sha256 ON versions (file_sha256);
CREATE INDEX ix_versions_location_folded ON versions (location_folded);
CREATE INDEX ix_versions_name_folded ON versions (name_folded);
CREATE INDEX ix_versions_uuid ON versions (uuid);
CREATE TABLE allocations (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	product TEXT NOT NULL, 
	percent FLOAT_BLOB NOT NULL, 
	method TEXT, 
	exchanges TEXT, 
	formula TEXT, 
	source TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_allocations PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_allocations_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE averaged_answers (
	version_key INTEGER NOT NULL, 
	answer_id TEXT NOT NULL, 
	answer_version INTEGER NOT NULL, 
	answer_hash TEXT NOT NULL, 
	collection_key INTEGER NOT NULL, 
	company TEXT NOT NULL, 
	CONSTRAINT pk_averaged_answers PRIMARY KEY (version_key, answer_id), 
	CONSTRAINT fk_averaged_answers_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
);
CREATE INDEX ix_averaged_answers_collection_key ON averaged_answers (collection_key);
CREATE TABLE avoided_systems (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT, 
	product TEXT, 
	amount FLOAT_BLOB, 
	unit TEXT, 
	location TEXT, 
	transport_type TEXT, 
	reference_code TEXT, 
	data_availability TEXT, 
	source TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_avoided_systems PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_avoided_systems_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE changes (
	"key" INTEGER NOT NULL, 
	version_key INTEGER NOT NULL, 
	change TEXT NOT NULL, 
	time DATETIME NOT NULL, 
	CONSTRAINT pk_changes PRIMARY KEY ("key"), 
	CONSTRAINT fk_changes_version_key FOREIGN KEY(version_key) REFERENCES versions ("key")
);
CREATE INDEX ix_changes_version_key ON changes (version_key);
CREATE TABLE classifications (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	value TEXT NOT NULL, 
	system TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_classifications PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_classifications_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE cut_off_rules (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	topic TEXT NOT NULL, 
	degree TEXT, 
	criteria TEXT, 
	threshold TEXT, 
	rationale TEXT, 
	source TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_cut_off_rules PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_cut_off_rules_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE descriptions (
	version_key INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	location TEXT, 
	uuid TEXT, 
	number TEXT, 
	company_code TEXT, 
	source_version TEXT, 
	language TEXT, 
	synonyms TEXT, 
	tags TEXT, 
	category TEXT, 
	subcategory TEXT, 
	cas TEXT, 
	process_type TEXT, 
	system_model TEXT, 
	infrastructure BOOLEAN, 
	energy_values TEXT, 
	comment TEXT, 
	boundary_start TEXT, 
	included_processes TEXT, 
	start_date TEXT, 
	end_date TEXT, 
	valid_for_entire_period BOOLEAN, 
	market_share_percent FLOAT_BLOB, 
	production_volume TEXT, 
	sampling_procedure TEXT, 
	extrapolations TEXT, 
	uncertainty_adjustments TEXT, 
	allocation_method TEXT, 
	entered_by TEXT, 
	generated_by TEXT, 
	publication TEXT, 
	published_source TEXT, 
	copyright BOOLEAN, 
	access TEXT, 
	translations TEXT, 
	extra TEXT, 
	function TEXT, 
	function_amount FLOAT_BLOB, 
	function_unit TEXT, 
	time_comment TEXT, 
	geography_comment TEXT, 
	technology_comment TEXT, 
	precision TEXT, 
	completeness TEXT, 
	representativeness TEXT, 
	consistency TEXT, 
	reproducibility TEXT, 
	assumptions TEXT, 
	allocation_comment TEXT, 
	organisation TEXT, 
	date TEXT, 
	CONSTRAINT pk_descriptions PRIMARY KEY (version_key), 
	CONSTRAINT fk_descriptions_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
);
CREATE TABLE exchanges (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	flow_key INTEGER NOT NULL, 
	direction TEXT NOT NULL, 
	amount FLOAT_BLOB NOT NULL, 
	unit TEXT NOT NULL, 
	reference BOOLEAN, 
	id TEXT, 
	"group" TEXT, 
	synonyms TEXT, 
	below_detection_limit BOOLEAN, 
	yearly_amount FLOAT_BLOB, 
	yearly_unit TEXT, 
	formula TEXT, 
	variable TEXT, 
	provider TEXT, 
	location TEXT, 
	subsystem TEXT, 
	source TEXT, 
	transport_type TEXT, 
	collection_method TEXT, 
	data_treatment TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_exchanges PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_exchanges_flow_key FOREIGN KEY(flow_key) REFERENCES flows ("key"), 
	CONSTRAINT fk_exchanges_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE INDEX ix_exchanges_flow_key_direction_version_key_position ON exchanges (flow_key, direction, version_key, position);
CREATE TABLE indicators (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	amount FLOAT_BLOB NOT NULL, 
	name TEXT, 
	unit TEXT, 
	method TEXT, 
	category TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_indicators PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_indicators_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE parameters (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	amount FLOAT_BLOB NOT NULL, 
	unit TEXT, 
	id TEXT, 
	formula TEXT, 
	variable TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_parameters PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_parameters_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE people (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	name TEXT, 
	organisation TEXT, 
	address TEXT, 
	telephone TEXT, 
	fax TEXT, 
	email TEXT, 
	company_code TEXT, 
	country TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_people PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_people_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE reviews (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	kind TEXT, 
	reviewer TEXT, 
	date TEXT, 
	scope TEXT, 
	details TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_reviews PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_reviews_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE screenings (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	performed BOOLEAN, 
	toxic_substances_method TEXT, 
	toxic_substances TEXT, 
	topic TEXT, 
	method TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_screenings PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_screenings_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE sources (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	type TEXT, 
	first_author TEXT, 
	additional_authors TEXT, 
	year TEXT, 
	title TEXT, 
	pages TEXT, 
	editors TEXT, 
	anthology TEXT, 
	place TEXT, 
	publisher TEXT, 
	journal TEXT, 
	volume TEXT, 
	issue TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_sources PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_sources_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE subsystem_flows (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	origin TEXT, 
	destination TEXT, 
	flow TEXT, 
	amount FLOAT_BLOB, 
	unit TEXT, 
	location TEXT, 
	transport_type TEXT, 
	reference_code TEXT, 
	data_availability TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_subsystem_flows PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_subsystem_flows_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE subsystems (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	id TEXT NOT NULL, 
	name TEXT, 
	stage TEXT, 
	classification TEXT, 
	location TEXT, 
	reference_code TEXT, 
	data_availability TEXT, 
	author TEXT, 
	contact TEXT, 
	review TEXT, 
	literature TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	function TEXT, 
	function_amount FLOAT_BLOB, 
	function_unit TEXT, 
	time_comment TEXT, 
	geography_comment TEXT, 
	technology_comment TEXT, 
	precision TEXT, 
	completeness TEXT, 
	representativeness TEXT, 
	consistency TEXT, 
	reproducibility TEXT, 
	assumptions TEXT, 
	allocation_comment TEXT, 
	organisation TEXT, 
	date TEXT, 
	CONSTRAINT pk_subsystems PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_subsystems_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE supply_models (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	id TEXT, 
	name TEXT, 
	amount FLOAT_BLOB, 
	unit TEXT, 
	system_type TEXT, 
	efficiency_percent FLOAT_BLOB, 
	energy_per_tkm FLOAT_BLOB, 
	energy_per_tkm_unit TEXT, 
	product_amount FLOAT_BLOB, 
	product_unit TEXT, 
	location TEXT, 
	allocation_method TEXT, 
	allocation_comment TEXT, 
	source TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_supply_models PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_supply_models_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE transports (
	version_key INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	subsystem TEXT, 
	vehicle TEXT, 
	cargo TEXT, 
	load FLOAT_BLOB, 
	load_unit TEXT, 
	distance FLOAT_BLOB, 
	distance_unit TEXT, 
	fuel TEXT, 
	fuel_economy FLOAT_BLOB, 
	fuel_economy_unit TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_transports PRIMARY KEY (version_key, position), 
	CONSTRAINT fk_transports_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE upload_versions (
	upload_key INTEGER NOT NULL, 
	version_key INTEGER NOT NULL, 
	file_sha256 TEXT, 
	CONSTRAINT pk_upload_versions PRIMARY KEY (upload_key, version_key), 
	CONSTRAINT fk_upload_versions_upload_key FOREIGN KEY(upload_key) REFERENCES uploads ("key") ON DELETE CASCADE, 
	CONSTRAINT fk_upload_versions_version_key FOREIGN KEY(version_key) REFERENCES versions ("key") ON DELETE CASCADE
);
CREATE INDEX ix_upload_versions_file_sha256 ON upload_versions (file_sha256);
CREATE INDEX ix_upload_versions_version_key ON upload_versions (version_key);
CREATE TABLE exchange_classifications (
	version_key INTEGER NOT NULL, 
	exchange_position INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	value TEXT NOT NULL, 
	system TEXT, 
	translations TEXT, 
	extra TEXT, 
	CONSTRAINT pk_exchange_classifications PRIMARY KEY (version_key, exchange_position, position), 
	CONSTRAINT fk_exchange_classifications_version_key_exchange_position FOREIGN KEY(version_key, exchange_position) REFERENCES exchanges (version_key, position) ON DELETE CASCADE
)
 WITHOUT ROWID

;
CREATE TABLE exchange_properties (
	version_key INTEGER NOT NULL, 
	exchange_position INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	amount FLOAT_BLOB NOT NULL, 
	unit TEXT, 
	id TEXT, 
	formula TEXT, 
	variable TEXT, 
	source TEXT, 
	comment TEXT, 
	translations TEXT, 
	extra TEXT, 
	minimum FLOAT_BLOB, 
	maximum FLOAT_BLOB, 
	distribution TEXT, 
	spread FLOAT_BLOB, 
	spread_measure TEXT, 
	mode FLOAT_BLOB, 
	centre FLOAT_BLOB, 
	basic_variance FLOAT_BLOB, 
	pedigree TEXT, 
	uncertainty_comment TEXT, 
	CONSTRAINT pk_exchange_properties PRIMARY KEY (version_key, exchange_position, position), 
	CONSTRAINT fk_exchange_properties_version_key_exchange_position FOREIGN KEY(version_key, exchange_position) REFERENCES exchanges (version_key, position) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "alembic_version" VALUES ('0001');
INSERT INTO "access_log" VALUES (1,'2026-12-21 05:07:37.336599',NULL,'login-failed','','testclient','testclient');
INSERT INTO "access_log" VALUES (2,'2026-12-21 05:07:37.570535','keeper','login','','testclient','testclient');
INSERT INTO "access_log" VALUES (3,'2026-12-21 05:07:38.413368','keeper','download','627ec22a-6afa-5609-b0e4-4d7d90ce15b1 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (4,'2026-12-21 05:07:38.425190','keeper','download','0f65ff06-ab54-5eec-b889-5a6f55b1a30d version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (5,'2026-12-21 05:07:38.429670','keeper','download','0f65ff06-ab54-5eec-b889-5a6f55b1a30d version 2 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (6,'2026-12-21 05:07:38.457827','keeper','download','705c4519-8838-5d6e-8845-f9d7243a8121 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (7,'2026-12-21 05:07:38.473654','keeper','download','88ee0979-af90-586a-a286-d47b312b7d52 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (8,'2026-12-21 05:07:38.495857','keeper','download','ebe21354-4683-5fe2-9fea-4c97f407f485 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (9,'2026-12-21 05:07:38.511152','keeper','download','aa3d6688-a09e-58a5-9313-5735af919336 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (10,'2026-12-21 05:07:38.522663','keeper','download','f185e7e6-69c4-514a-9320-64aeb2c95a2f version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (11,'2026-12-21 05:07:38.527986','keeper','download','f185e7e6-69c4-514a-9320-64aeb2c95a2f version 2 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (12,'2026-12-21 05:07:38.536711','keeper','download','3a72f08c-2808-536e-9a44-08bc587e208c version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (13,'2026-12-21 05:07:38.551694','keeper','download','01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (14,'2026-12-21 05:07:38.561694','keeper','download','2320ca0d-7f11-576e-b8c9-d8b90647218e version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (15,'2026-12-21 05:07:38.581709','keeper','download','7e068b45-86ac-58b4-9455-83eaaa408637 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (16,'2026-12-21 05:07:38.594720','keeper','download','da6551f3-d5a1-555f-834b-5e797534df3e version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (17,'2026-12-21 05:07:38.617189','keeper','download','d05a12b9-5a9d-588d-ab80-cf8885df9755 version 1 as json','testclient','testclient');
INSERT INTO "access_log" VALUES (18,'2026-12-21 05:07:38.629037','keeper','download','1e709c4a-e8b6-5c23-b91c-9392c0eb6380 version 1 as json','testclient','testclient');
INSERT INTO "audit_log" VALUES (1,'2026-12-21 05:07:36.255290','(operator)','organisation.add','Example Association','{}');
INSERT INTO "audit_log" VALUES (2,'2026-12-21 05:07:36.257343','(operator)','user.add','demo','{"organisation": "Example Association", "role": "admin"}');
INSERT INTO "audit_log" VALUES (3,'2026-12-21 05:07:36.261792','(operator)','organisation.add','Example Company A','{}');
INSERT INTO "audit_log" VALUES (4,'2026-12-21 05:07:36.268774','(operator)','organisation.add','Example Company B','{}');
INSERT INTO "audit_log" VALUES (5,'2026-12-21 05:07:36.270891','(operator)','organisation.add','Example Company C','{}');
INSERT INTO "audit_log" VALUES (6,'2026-12-21 05:07:36.272677','(operator)','organisation.add','Example Company D','{}');
INSERT INTO "audit_log" VALUES (7,'2026-12-21 05:07:36.311198','(operator)','collection.add','demo','{"access": "public"}');
INSERT INTO "audit_log" VALUES (8,'2026-12-21 05:07:36.336408','(operator)','upload','demo','{"upload": "d18b0685-ee82-491e-ae2f-c6af335e565c", "file": "demo.json", "created": 6, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (9,'2026-12-21 05:07:36.336743','(operator)','dataset.save','d05a12b9-5a9d-588d-ab80-cf8885df9755','{"name": "Steam cracking of naphtha", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (10,'2026-12-21 05:07:36.336743','(operator)','dataset.save','88ee0979-af90-586a-a286-d47b312b7d52','{"name": "Butadiene extraction", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (11,'2026-12-21 05:07:36.336743','(operator)','dataset.save','705c4519-8838-5d6e-8845-f9d7243a8121','{"name": "Butadiene chain, as a product system", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (12,'2026-12-21 05:07:36.336743','(operator)','dataset.save','f185e7e6-69c4-514a-9320-64aeb2c95a2f','{"name": "Grid electricity (illustrative)", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (13,'2026-12-21 05:07:36.336743','(operator)','dataset.save','ebe21354-4683-5fe2-9fea-4c97f407f485','{"name": "Chlor-alkali electrolysis (illustrative)", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (14,'2026-12-21 05:07:36.336743','(operator)','dataset.save','627ec22a-6afa-5609-b0e4-4d7d90ce15b1','{"name": "Ash landfill (illustrative)", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (15,'2026-12-21 05:07:36.347966','(operator)','classification.load','ISIC rev.4 (excerpt)','{"classes": 7}');
INSERT INTO "audit_log" VALUES (16,'2026-12-21 05:07:36.385807','(operator)','upload','demo','{"upload": "a24d763e-6e1e-46a4-95fc-639f041ed3aa", "created": 0, "updated": 1, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (17,'2026-12-21 05:07:36.386617','(operator)','dataset.save','f185e7e6-69c4-514a-9320-64aeb2c95a2f','{"name": "Grid electricity (illustrative)", "version": 2, "status": "draft"}');
INSERT INTO "audit_log" VALUES (18,'2026-12-21 05:07:36.401847','(operator)','dataset.submit','f185e7e6-69c4-514a-9320-64aeb2c95a2f','{"version": 2}');
INSERT INTO "audit_log" VALUES (19,'2026-12-21 05:07:36.404647','(operator)','collection.add','lime-survey','{"access": "survey"}');
INSERT INTO "audit_log" VALUES (20,'2026-12-21 05:07:36.407004','(operator)','collection.change','lime-survey','{"members": ["Example Company A", "Example Company B", "Example Company C", "Example Company D"]}');
INSERT INTO "audit_log" VALUES (21,'2026-12-21 05:07:36.620442','(operator)','upload','lime-survey','{"upload": "9077c3ca-1253-497d-b9d4-405d8eac67f4", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (22,'2026-12-21 05:07:36.620700','(operator)','dataset.save','3a72f08c-2808-536e-9a44-08bc587e208c','{"name": "Lime kiln A (illustrative)", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (23,'2026-12-21 05:07:36.628015','(operator)','dataset.submit','3a72f08c-2808-536e-9a44-08bc587e208c','{"version": 1}');
INSERT INTO "audit_log" VALUES (24,'2026-12-21 05:07:36.638452','(operator)','upload','lime-survey','{"upload": "0485f524-eae4-46e7-bd7f-407d09b3f6d5", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (25,'2026-12-21 05:07:36.638838','(operator)','dataset.save','01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985','{"name": "Lime kiln B (illustrative)", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (26,'2026-12-21 05:07:36.647320','(operator)','dataset.submit','01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985','{"version": 1}');
INSERT INTO "audit_log" VALUES (27,'2026-12-21 05:07:36.661163','(operator)','upload','lime-survey','{"upload": "856f5ffa-4f8f-4dd4-8d88-301c0efb2cda", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (28,'2026-12-21 05:07:36.661613','(operator)','dataset.save','2320ca0d-7f11-576e-b8c9-d8b90647218e','{"name": "Lime kiln C (illustrative)", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (29,'2026-12-21 05:07:36.669577','(operator)','dataset.submit','2320ca0d-7f11-576e-b8c9-d8b90647218e','{"version": 1}');
INSERT INTO "audit_log" VALUES (30,'2026-12-21 05:07:36.850414','(operator)','user.add','keeper','{"organisation": "Example Association", "role": "admin"}');
INSERT INTO "audit_log" VALUES (31,'2026-12-21 05:07:37.618235','keeper','collection.add','resins','{"access": "public"}');
INSERT INTO "audit_log" VALUES (32,'2026-12-21 05:07:37.630623','keeper','upload','resins','{"upload": "cd536b23-3ae9-4b16-8fa7-3c715f46e41f", "file": "a.csv", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (33,'2026-12-21 05:07:37.631045','keeper','dataset.save','0f65ff06-ab54-5eec-b889-5a6f55b1a30d','{"name": "Butadiene", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (34,'2026-12-21 05:07:37.660587','keeper','dataset.publish','0f65ff06-ab54-5eec-b889-5a6f55b1a30d','{"version": 1}');
INSERT INTO "audit_log" VALUES (35,'2026-12-21 05:07:37.748046','keeper','upload','resins','{"upload": "28ac02d7-77e1-400d-8519-b5fcfa2639da", "file": "a.csv", "created": 0, "updated": 1, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (36,'2026-12-21 05:07:37.748447','keeper','dataset.save','0f65ff06-ab54-5eec-b889-5a6f55b1a30d','{"name": "Butadiene", "version": 2, "status": "draft"}');
INSERT INTO "audit_log" VALUES (37,'2026-12-21 05:07:37.766426','keeper','dataset.publish','0f65ff06-ab54-5eec-b889-5a6f55b1a30d','{"version": 2}');
INSERT INTO "audit_log" VALUES (38,'2026-12-21 05:07:37.794798','keeper','upload','resins','{"upload": "7f8bff6b-633e-4580-98ea-0fd6d1f222bd", "file": "a.csv", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (39,'2026-12-21 05:07:37.795041','keeper','dataset.save','1e709c4a-e8b6-5c23-b91c-9392c0eb6380','{"name": "ブタジエン", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (40,'2026-12-21 05:07:37.813978','keeper','dataset.publish','1e709c4a-e8b6-5c23-b91c-9392c0eb6380','{"version": 1}');
INSERT INTO "audit_log" VALUES (41,'2026-12-21 05:07:37.833903','(operator)','collection.add','whole','{"access": "public"}');
INSERT INTO "audit_log" VALUES (42,'2026-12-21 05:07:37.856174','(operator)','upload','whole','{"upload": "ce02c594-06e7-4131-8406-56a7b95f6905", "created": 2, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (43,'2026-12-21 05:07:37.856450','(operator)','dataset.save','7e068b45-86ac-58b4-9455-83eaaa408637','{"name": "name of Dataset", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (44,'2026-12-21 05:07:37.856450','(operator)','dataset.save','aa3d6688-a09e-58a5-9313-5735af919336','{"name": "Extremes", "version": 1, "status": "published"}');
INSERT INTO "audit_log" VALUES (45,'2026-12-21 05:07:37.874354','(operator)','link.background','resins','{"background": ["demo"]}');
INSERT INTO "audit_log" VALUES (46,'2026-12-21 05:07:37.910599','(operator)','link.choose','0f65ff06-ab54-5eec-b889-5a6f55b1a30d','{"flow": "cracker product"}');
INSERT INTO "audit_log" VALUES (47,'2026-12-21 05:07:37.943563','keeper','dataset.publish','3a72f08c-2808-536e-9a44-08bc587e208c','{"version": 1}');
INSERT INTO "audit_log" VALUES (48,'2026-12-21 05:07:37.954335','keeper','dataset.publish','01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985','{"version": 1}');
INSERT INTO "audit_log" VALUES (49,'2026-12-21 05:07:37.964343','keeper','dataset.publish','2320ca0d-7f11-576e-b8c9-d8b90647218e','{"version": 1}');
INSERT INTO "audit_log" VALUES (50,'2026-12-21 05:07:37.994247','keeper','collection.add','lime-survey-average','{"access": "public"}');
INSERT INTO "audit_log" VALUES (51,'2026-12-21 05:07:38.001943','keeper','upload','lime-survey-average','{"upload": "4bd36b60-e63d-44ca-b280-a847616df155", "created": 1, "updated": 0, "unchanged": 0}');
INSERT INTO "audit_log" VALUES (52,'2026-12-21 05:07:38.002260','keeper','dataset.save','da6551f3-d5a1-555f-834b-5e797534df3e','{"name": "quicklime, industry average", "version": 1, "status": "draft"}');
INSERT INTO "audit_log" VALUES (53,'2026-12-21 05:07:38.023465','keeper','dataset.withdraw','1e709c4a-e8b6-5c23-b91c-9392c0eb6380','{"version": 1, "comment": "A repeat."}');
INSERT INTO "audit_log" VALUES (54,'2026-12-21 05:07:38.051508','keeper','dictionary.add','Kiln dust','{"aliases": 1}');
INSERT INTO "audit_log" VALUES (55,'2026-12-21 05:07:38.072396','keeper','method.load','smog','{}');
INSERT INTO "audit_log" VALUES (56,'2026-12-21 05:07:38.084498','keeper','factors.load','ours','{}');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','C','Manufacturing',NULL,'C	','c','manufacturing');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','20','Manufacture of chemicals and chemical products','C','C	20	','20','manufacture of chemicals and chemical products');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','2011','Manufacture of basic chemicals','20','C	20	2011	','2011','manufacture of basic chemicals');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','D','Electricity, gas, steam and air conditioning supply',NULL,'D	','d','electricity, gas, steam and air conditioning supply');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','3510','Electric power generation, transmission and distribution','D','D	3510	','3510','electric power generation, transmission and distribution');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','E','Water supply; sewerage, waste management and remediation activities',NULL,'E	','e','water supply; sewerage, waste management and remediation activities');
INSERT INTO "classes" VALUES ('ISIC rev.4 (excerpt)','3821','Treatment and disposal of non-hazardous waste','E','E	3821	','3821','treatment and disposal of non-hazardous waste');
INSERT INTO "counters" VALUES ('substances',228);
INSERT INTO "counters" VALUES ('aliases',776);
INSERT INTO "counters" VALUES ('audit_log',56);
INSERT INTO "counters" VALUES ('organisations',5);
INSERT INTO "counters" VALUES ('users',2);
INSERT INTO "counters" VALUES ('collections',5);
INSERT INTO "counters" VALUES ('uploads',10);
INSERT INTO "counters" VALUES ('datasets',14);
INSERT INTO "counters" VALUES ('versions',16);
INSERT INTO "counters" VALUES ('flows',47);
INSERT INTO "counters" VALUES ('changes',15);
INSERT INTO "counters" VALUES ('access_log',18);
INSERT INTO "counters" VALUES ('provider_choices',1);
INSERT INTO "counters" VALUES ('dictionary',833640560774228942);
INSERT INTO "factor_sets" VALUES ('ours','jp-sewage','[{"activity":"electricity","name":"CO2","value":0.447,"unit":"kg/kWh","year":"2020","source":"A notice"}]');
INSERT INTO "files" VALUES ('e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434',14624,6);
INSERT INTO "files" VALUES ('1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6',222,1);
INSERT INTO "files" VALUES ('2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59',221,1);
INSERT INTO "files" VALUES ('d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3',240,1);
INSERT INTO "methods" VALUES ('smog','smog','[{"name":"Smog","unit":"kg NOx eq","normalisation":null,"weight":null,"divisor":null,"source":null,"factors":[{"flow":"NOx","factor":2.0,"unit":"kg","compartment":"air"}]}]');
INSERT INTO "organisations" VALUES (1,'Example Association','example association');
INSERT INTO "organisations" VALUES (2,'Example Company A','example company a');
INSERT INTO "organisations" VALUES (3,'Example Company B','example company b');
INSERT INTO "organisations" VALUES (4,'Example Company C','example company c');
INSERT INTO "organisations" VALUES (5,'Example Company D','example company d');
INSERT INTO "substances" VALUES (1,'Carbon dioxide','124-38-9','CO2','kg',NULL);
INSERT INTO "substances" VALUES (2,'Carbon dioxide, fossil','124-38-9','CO2','kg',1);
INSERT INTO "substances" VALUES (3,'Carbon dioxide, biogenic','124-38-9','CO2','kg',1);
INSERT INTO "substances" VALUES (4,'Carbon dioxide, land use','124-38-9','CO2','kg',1);
INSERT INTO "substances" VALUES (5,'Carbon monoxide','630-08-0','CO','kg',NULL);
INSERT INTO "substances" VALUES (6,'Carbon monoxide, fossil','630-08-0','CO','kg',5);
INSERT INTO "substances" VALUES (7,'Carbon monoxide, biogenic','630-08-0','CO','kg',5);
INSERT INTO "substances" VALUES (8,'Carbon monoxide, land use','630-08-0','CO','kg',5);
INSERT INTO "substances" VALUES (9,'Methane','74-82-8','CH4','kg',NULL);
INSERT INTO "substances" VALUES (10,'Methane, fossil','74-82-8','CH4','kg',9);
INSERT INTO "substances" VALUES (11,'Methane, biogenic','74-82-8','CH4','kg',9);
INSERT INTO "substances" VALUES (12,'Methane, land use','74-82-8','CH4','kg',9);
INSERT INTO "substances" VALUES (13,'Nitrous oxide','10024-97-2','N2O','kg',NULL);
INSERT INTO "substances" VALUES (14,'Nitrogen oxides','11104-93-1',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (15,'Nitrogen dioxide','10102-44-0','NO2','kg',14);
INSERT INTO "substances" VALUES (16,'Nitric oxide','10102-43-9','NO','kg',14);
INSERT INTO "substances" VALUES (17,'Sulfur oxides',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (18,'Sulfur dioxide','7446-09-5','SO2','kg',17);
INSERT INTO "substances" VALUES (19,'Sulfur trioxide','7446-11-9','SO3','kg',17);
INSERT INTO "substances" VALUES (20,'Ammonia','7664-41-7','NH3','kg',NULL);
INSERT INTO "substances" VALUES (21,'Ammonium','14798-03-9',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (22,'Ozone','10028-15-6','O3','kg',NULL);
INSERT INTO "substances" VALUES (23,'Hydrogen chloride','7647-01-0','HCl','kg',NULL);
INSERT INTO "substances" VALUES (24,'Hydrogen fluoride','7664-39-3','HF','kg',NULL);
INSERT INTO "substances" VALUES (25,'Hydrogen sulfide','7783-06-4','H2S','kg',NULL);
INSERT INTO "substances" VALUES (26,'Hydrogen cyanide','74-90-8','HCN','kg',NULL);
INSERT INTO "substances" VALUES (27,'Hydrogen peroxide','7722-84-1','H2O2','kg',NULL);
INSERT INTO "substances" VALUES (28,'Carbon disulfide','75-15-0','CS2','kg',NULL);
INSERT INTO "substances" VALUES (29,'Carbonyl sulfide','463-58-1','COS','kg',NULL);
INSERT INTO "substances" VALUES (30,'Sulfuric acid','7664-93-9','H2SO4','kg',NULL);
INSERT INTO "substances" VALUES (31,'Nitric acid','7697-37-2','HNO3','kg',NULL);
INSERT INTO "substances" VALUES (32,'Phosphoric acid','7664-38-2','H3PO4','kg',NULL);
INSERT INTO "substances" VALUES (33,'Sodium hydroxide','1310-73-2','NaOH','kg',NULL);
INSERT INTO "substances" VALUES (34,'Sulfur hexafluoride','2551-62-4','SF6','kg',NULL);
INSERT INTO "substances" VALUES (35,'Nitrogen trifluoride','7783-54-2','NF3','kg',NULL);
INSERT INTO "substances" VALUES (36,'PFC-14','75-73-0','CF4','kg',NULL);
INSERT INTO "substances" VALUES (37,'PFC-116','76-16-4','C2F6','kg',NULL);
INSERT INTO "substances" VALUES (38,'HFC-23','75-46-7','CHF3','kg',NULL);
INSERT INTO "substances" VALUES (39,'HFC-32','75-10-5','CH2F2','kg',NULL);
INSERT INTO "substances" VALUES (40,'HFC-125','354-33-6','C2HF5','kg',NULL);
INSERT INTO "substances" VALUES (41,'HFC-134','359-35-3','C2H2F4','kg',NULL);
INSERT INTO "substances" VALUES (42,'HFC-134a','811-97-2','C2H2F4','kg',NULL);
INSERT INTO "substances" VALUES (43,'HFC-143a','420-46-2','C2H3F3','kg',NULL);
INSERT INTO "substances" VALUES (44,'HFC-152a','75-37-6','C2H4F2','kg',NULL);
INSERT INTO "substances" VALUES (45,'HCFC-22','75-45-6','CHClF2','kg',NULL);
INSERT INTO "substances" VALUES (46,'HCFC-123','306-83-2','C2HCl2F3','kg',NULL);
INSERT INTO "substances" VALUES (47,'HCFC-124','2837-89-0','C2HClF4','kg',NULL);
INSERT INTO "substances" VALUES (48,'HCFC-141b','1717-00-6','C2H3Cl2F','kg',NULL);
INSERT INTO "substances" VALUES (49,'HCFC-142b','75-68-3','C2H3ClF2','kg',NULL);
INSERT INTO "substances" VALUES (50,'CFC-11','75-69-4','CCl3F','kg',NULL);
INSERT INTO "substances" VALUES (51,'CFC-12','75-71-8','CCl2F2','kg',NULL);
INSERT INTO "substances" VALUES (52,'CFC-113','76-13-1','C2Cl3F3','kg',NULL);
INSERT INTO "substances" VALUES (53,'CFC-114','76-14-2','C2Cl2F4','kg',NULL);
INSERT INTO "substances" VALUES (54,'Halon 1211','353-59-3','CBrClF2','kg',NULL);
INSERT INTO "substances" VALUES (55,'Halon 1301','75-63-8','CBrF3','kg',NULL);
INSERT INTO "substances" VALUES (56,'Methyl bromide','74-83-9','CH3Br','kg',NULL);
INSERT INTO "substances" VALUES (57,'Methyl chloride','74-87-3','CH3Cl','kg',NULL);
INSERT INTO "substances" VALUES (58,'Dichloromethane','75-09-2','CH2Cl2','kg',NULL);
INSERT INTO "substances" VALUES (59,'Chloroform','67-66-3','CHCl3','kg',NULL);
INSERT INTO "substances" VALUES (60,'Carbon tetrachloride','56-23-5','CCl4','kg',NULL);
INSERT INTO "substances" VALUES (61,'1,1,1-Trichloroethane','71-55-6','C2H3Cl3','kg',NULL);
INSERT INTO "substances" VALUES (62,'1,2-Dichloroethane','107-06-2','C2H4Cl2','kg',NULL);
INSERT INTO "substances" VALUES (63,'Trichloroethylene','79-01-6','C2HCl3','kg',NULL);
INSERT INTO "substances" VALUES (64,'Tetrachloroethylene','127-18-4','C2Cl4','kg',NULL);
INSERT INTO "substances" VALUES (65,'Vinyl chloride','75-01-4','C2H3Cl','kg',NULL);
INSERT INTO "substances" VALUES (66,'Chlorobenzene','108-90-7','C6H5Cl','kg',NULL);
INSERT INTO "substances" VALUES (67,'Hexachlorobenzene','118-74-1','C6Cl6','kg',NULL);
INSERT INTO "substances" VALUES (68,'Polychlorinated biphenyls','1336-36-3',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (69,'2,3,7,8-Tetrachlorodibenzo-p-dioxin','1746-01-6','C12H4Cl4O2','kg',NULL);
INSERT INTO "substances" VALUES (70,'Dioxins',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (71,'Ethane','74-84-0','C2H6','kg',NULL);
INSERT INTO "substances" VALUES (72,'Propane','74-98-6','C3H8','kg',NULL);
INSERT INTO "substances" VALUES (73,'Butane','106-97-8','C4H10','kg',NULL);
INSERT INTO "substances" VALUES (74,'Pentane','109-66-0','C5H12','kg',NULL);
INSERT INTO "substances" VALUES (75,'Hexane','110-54-3','C6H14','kg',NULL);
INSERT INTO "substances" VALUES (76,'Heptane','142-82-5','C7H16','kg',NULL);
INSERT INTO "substances" VALUES (77,'Cyclohexane','110-82-7','C6H12','kg',NULL);
INSERT INTO "substances" VALUES (78,'Ethylene','74-85-1','C2H4','kg',NULL);
INSERT INTO "substances" VALUES (79,'Propylene','115-07-1','C3H6','kg',NULL);
INSERT INTO "substances" VALUES (80,'1,3-Butadiene','106-99-0','C4H6','kg',NULL);
INSERT INTO "substances" VALUES (81,'Isoprene','78-79-5','C5H8','kg',NULL);
INSERT INTO "substances" VALUES (82,'Acetylene','74-86-2','C2H2','kg',NULL);
INSERT INTO "substances" VALUES (83,'Benzene','71-43-2','C6H6','kg',NULL);
INSERT INTO "substances" VALUES (84,'Toluene','108-88-3','C7H8','kg',NULL);
INSERT INTO "substances" VALUES (85,'Xylene','1330-20-7','C8H10','kg',NULL);
INSERT INTO "substances" VALUES (86,'m-Xylene','108-38-3','C8H10','kg',85);
INSERT INTO "substances" VALUES (87,'o-Xylene','95-47-6','C8H10','kg',85);
INSERT INTO "substances" VALUES (88,'p-Xylene','106-42-3','C8H10','kg',85);
INSERT INTO "substances" VALUES (89,'Ethylbenzene','100-41-4','C8H10','kg',NULL);
INSERT INTO "substances" VALUES (90,'Styrene','100-42-5','C8H8','kg',NULL);
INSERT INTO "substances" VALUES (91,'Cumene','98-82-8','C9H12','kg',NULL);
INSERT INTO "substances" VALUES (92,'Biphenyl','92-52-4','C12H10','kg',NULL);
INSERT INTO "substances" VALUES (93,'Naphthalene','91-20-3','C10H8','kg',NULL);
INSERT INTO "substances" VALUES (94,'Acenaphthene','83-32-9','C12H10','kg',NULL);
INSERT INTO "substances" VALUES (95,'Acenaphthylene','208-96-8','C12H8','kg',NULL);
INSERT INTO "substances" VALUES (96,'Anthracene','120-12-7','C14H10','kg',NULL);
INSERT INTO "substances" VALUES (97,'Phenanthrene','85-01-8','C14H10','kg',NULL);
INSERT INTO "substances" VALUES (98,'Fluorene','86-73-7','C13H10','kg',NULL);
INSERT INTO "substances" VALUES (99,'Fluoranthene','206-44-0','C16H10','kg',NULL);
INSERT INTO "substances" VALUES (100,'Pyrene','129-00-0','C16H10','kg',NULL);
INSERT INTO "substances" VALUES (101,'Chrysene','218-01-9','C18H12','kg',NULL);
INSERT INTO "substances" VALUES (102,'Benzo[a]pyrene','50-32-8','C20H12','kg',NULL);
INSERT INTO "substances" VALUES (103,'Polycyclic aromatic hydrocarbons','130498-29-2',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (104,'Methanol','67-56-1','CH4O','kg',NULL);
INSERT INTO "substances" VALUES (105,'Ethanol','64-17-5','C2H6O','kg',NULL);
INSERT INTO "substances" VALUES (106,'Isopropanol','67-63-0','C3H8O','kg',NULL);
INSERT INTO "substances" VALUES (107,'Ethylene glycol','107-21-1','C2H6O2','kg',NULL);
INSERT INTO "substances" VALUES (108,'Ethylene oxide','75-21-8','C2H4O','kg',NULL);
INSERT INTO "substances" VALUES (109,'Phenol','108-95-2','C6H6O','kg',NULL);
INSERT INTO "substances" VALUES (110,'Formaldehyde','50-00-0','CH2O','kg',NULL);
INSERT INTO "substances" VALUES (111,'Acetaldehyde','75-07-0','C2H4O','kg',NULL);
INSERT INTO "substances" VALUES (112,'Propionaldehyde','123-38-6','C3H6O','kg',NULL);
INSERT INTO "substances" VALUES (113,'Acrolein','107-02-8','C3H4O','kg',NULL);
INSERT INTO "substances" VALUES (114,'Acetone','67-64-1','C3H6O','kg',NULL);
INSERT INTO "substances" VALUES (115,'Methyl ethyl ketone','78-93-3','C4H8O','kg',NULL);
INSERT INTO "substances" VALUES (116,'Formic acid','64-18-6','CH2O2','kg',NULL);
INSERT INTO "substances" VALUES (117,'Acetic acid','64-19-7','C2H4O2','kg',NULL);
INSERT INTO "substances" VALUES (118,'Benzoic acid','65-85-0','C7H6O2','kg',NULL);
INSERT INTO "substances" VALUES (119,'Ethyl acetate','141-78-6','C4H8O2','kg',NULL);
INSERT INTO "substances" VALUES (120,'Acrylonitrile','107-13-1','C3H3N','kg',NULL);
INSERT INTO "substances" VALUES (121,'Methyl tert-butyl ether','1634-04-4','C5H12O','kg',NULL);
INSERT INTO "substances" VALUES (122,'Volatile organic compounds',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (123,'Non-methane volatile organic compounds',NULL,NULL,'kg',122);
INSERT INTO "substances" VALUES (124,'Hydrocarbons',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (125,'Particulate matter',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (126,'Particulate matter, up to 2.5 um',NULL,NULL,'kg',125);
INSERT INTO "substances" VALUES (127,'Particulate matter, up to 10 um',NULL,NULL,'kg',125);
INSERT INTO "substances" VALUES (128,'Particulate matter, 2.5 to 10 um',NULL,NULL,'kg',125);
INSERT INTO "substances" VALUES (129,'Particulate matter, over 10 um',NULL,NULL,'kg',125);
INSERT INTO "substances" VALUES (130,'Biochemical oxygen demand',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (131,'Chemical oxygen demand',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (132,'Total organic carbon',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (133,'Dissolved organic carbon',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (134,'Adsorbable organic halogens',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (135,'Suspended solids',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (136,'Dissolved solids',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (137,'Oils',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (138,'Total nitrogen',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (139,'Total phosphorus',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (140,'Nitrate','14797-55-8',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (141,'Nitrite','14797-65-0',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (142,'Phosphate','14265-44-2',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (143,'Sulfate','14808-79-8',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (144,'Sulfide','18496-25-8',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (145,'Chloride','16887-00-6',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (146,'Fluoride','16984-48-8',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (147,'Bromide','24959-67-9',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (148,'Cyanide','57-12-5',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (149,'Aluminium','7429-90-5','Al','kg',NULL);
INSERT INTO "substances" VALUES (150,'Antimony','7440-36-0','Sb','kg',NULL);
INSERT INTO "substances" VALUES (151,'Arsenic','7440-38-2','As','kg',NULL);
INSERT INTO "substances" VALUES (152,'Barium','7440-39-3','Ba','kg',NULL);
INSERT INTO "substances" VALUES (153,'Beryllium','7440-41-7','Be','kg',NULL);
INSERT INTO "substances" VALUES (154,'Boron','7440-42-8','B','kg',NULL);
INSERT INTO "substances" VALUES (155,'Bromine','7726-95-6','Br2','kg',NULL);
INSERT INTO "substances" VALUES (156,'Cadmium','7440-43-9','Cd','kg',NULL);
INSERT INTO "substances" VALUES (157,'Calcium','7440-70-2','Ca','kg',NULL);
INSERT INTO "substances" VALUES (158,'Chlorine','7782-50-5','Cl2','kg',NULL);
INSERT INTO "substances" VALUES (159,'Chromium','7440-47-3','Cr','kg',NULL);
INSERT INTO "substances" VALUES (160,'Chromium III','16065-83-1',NULL,'kg',159);
INSERT INTO "substances" VALUES (161,'Chromium VI','18540-29-9',NULL,'kg',159);
INSERT INTO "substances" VALUES (162,'Cobalt','7440-48-4','Co','kg',NULL);
INSERT INTO "substances" VALUES (163,'Copper','7440-50-8','Cu','kg',NULL);
INSERT INTO "substances" VALUES (164,'Fluorine','7782-41-4','F2','kg',NULL);
INSERT INTO "substances" VALUES (165,'Gold','7440-57-5','Au','kg',NULL);
INSERT INTO "substances" VALUES (166,'Hydrogen','1333-74-0','H2','kg',NULL);
INSERT INTO "substances" VALUES (167,'Iron','7439-89-6','Fe','kg',NULL);
INSERT INTO "substances" VALUES (168,'Lead','7439-92-1','Pb','kg',NULL);
INSERT INTO "substances" VALUES (169,'Lithium','7439-93-2','Li','kg',NULL);
INSERT INTO "substances" VALUES (170,'Magnesium','7439-95-4','Mg','kg',NULL);
INSERT INTO "substances" VALUES (171,'Manganese','7439-96-5','Mn','kg',NULL);
INSERT INTO "substances" VALUES (172,'Mercury','7439-97-6','Hg','kg',NULL);
INSERT INTO "substances" VALUES (173,'Molybdenum','7439-98-7','Mo','kg',NULL);
INSERT INTO "substances" VALUES (174,'Nickel','7440-02-0','Ni','kg',NULL);
INSERT INTO "substances" VALUES (175,'Nitrogen','7727-37-9','N2','kg',NULL);
INSERT INTO "substances" VALUES (176,'Oxygen','7782-44-7','O2','kg',NULL);
INSERT INTO "substances" VALUES (177,'Phosphorus','7723-14-0','P','kg',NULL);
INSERT INTO "substances" VALUES (178,'Platinum','7440-06-4','Pt','kg',NULL);
INSERT INTO "substances" VALUES (179,'Potassium','7440-09-7','K','kg',NULL);
INSERT INTO "substances" VALUES (180,'Selenium','7782-49-2','Se','kg',NULL);
INSERT INTO "substances" VALUES (181,'Silicon','7440-21-3','Si','kg',NULL);
INSERT INTO "substances" VALUES (182,'Silver','7440-22-4','Ag','kg',NULL);
INSERT INTO "substances" VALUES (183,'Sodium','7440-23-5','Na','kg',NULL);
INSERT INTO "substances" VALUES (184,'Strontium','7440-24-6','Sr','kg',NULL);
INSERT INTO "substances" VALUES (185,'Sulfur','7704-34-9','S','kg',NULL);
INSERT INTO "substances" VALUES (186,'Thallium','7440-28-0','Tl','kg',NULL);
INSERT INTO "substances" VALUES (187,'Tin','7440-31-5','Sn','kg',NULL);
INSERT INTO "substances" VALUES (188,'Titanium','7440-32-6','Ti','kg',NULL);
INSERT INTO "substances" VALUES (189,'Uranium','7440-61-1','U','kg',NULL);
INSERT INTO "substances" VALUES (190,'Vanadium','7440-62-2','V','kg',NULL);
INSERT INTO "substances" VALUES (191,'Zinc','7440-66-6','Zn','kg',NULL);
INSERT INTO "substances" VALUES (192,'Radium-226','13982-63-3',NULL,'kBq',NULL);
INSERT INTO "substances" VALUES (193,'Radon-222','14859-67-7',NULL,'kBq',NULL);
INSERT INTO "substances" VALUES (194,'Water','7732-18-5','H2O','kg',NULL);
INSERT INTO "substances" VALUES (195,'Water, fresh','7732-18-5','H2O','kg',194);
INSERT INTO "substances" VALUES (196,'Water, saline','7732-18-5','H2O','kg',194);
INSERT INTO "substances" VALUES (197,'Water, cooling','7732-18-5','H2O','m3',194);
INSERT INTO "substances" VALUES (198,'Tap water','7732-18-5','H2O','m3',194);
INSERT INTO "substances" VALUES (199,'Industrial water','7732-18-5','H2O','m3',194);
INSERT INTO "substances" VALUES (200,'Crude oil','8002-05-9',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (201,'Natural gas','8006-14-2',NULL,'m3',NULL);
INSERT INTO "substances" VALUES (202,'Hard coal',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (203,'Coal, bituminous',NULL,NULL,'kg',202);
INSERT INTO "substances" VALUES (204,'Coal, anthracite',NULL,NULL,'kg',202);
INSERT INTO "substances" VALUES (205,'Lignite',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (206,'Peat',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (207,'Iron ore',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (208,'Bauxite','1318-16-7',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (209,'Limestone','1317-65-3',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (210,'Dolomite','16389-88-1',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (211,'Gypsum','13397-24-5',NULL,'kg',NULL);
INSERT INTO "substances" VALUES (212,'Clay',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (213,'Sand',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (214,'Gravel',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (215,'Sodium chloride','7647-14-5','NaCl','kg',NULL);
INSERT INTO "substances" VALUES (216,'Waste heat',NULL,NULL,'MJ',NULL);
INSERT INTO "substances" VALUES (217,'Electricity',NULL,NULL,'kWh',NULL);
INSERT INTO "substances" VALUES (218,'Steam',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (219,'Naphtha',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (220,'Gasoline',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (221,'Kerosene',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (222,'Diesel',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (223,'Heavy oil A',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (224,'Heavy oil C',NULL,NULL,'L',NULL);
INSERT INTO "substances" VALUES (225,'Liquefied petroleum gas',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (226,'Liquefied natural gas',NULL,NULL,'kg',NULL);
INSERT INTO "substances" VALUES (227,'City gas',NULL,NULL,'m3',NULL);
INSERT INTO "substances" VALUES (228,'Coke',NULL,NULL,'kg',NULL);
INSERT INTO "tallies" VALUES ('f35eb5e1397b8e7285a7433572bc6b4d997fb50d46153f0d4d191cc522988b1f',1,'2026-12-21 05:22:36.934801');
INSERT INTO "tallies" VALUES ('09f0f4c3cce857b6a30aa9318594e43767ec0d42417599e31b52a1aa6a53cbd6',1,'2026-12-21 05:22:36.936789');
INSERT INTO "tallies" VALUES ('69e5c609a1e82fcc1222af0ea57da168b8857e13f5be5b665df78cbb95eaf48b',1,'2026-12-21 05:22:36.936904');
INSERT INTO "tallies" VALUES ('ce2c0ffb9e15a80aff3d053e7f359a17f650ea401c86daddfbfd276313f00020',0,'2026-12-21 05:22:37.347709');
INSERT INTO "terms" VALUES ('1',14,5);
INSERT INTO "terms" VALUES ('1999',1,1);
INSERT INTO "terms" VALUES ('1999',2,1);
INSERT INTO "terms" VALUES ('1999',3,1);
INSERT INTO "terms" VALUES ('2',3,1);
INSERT INTO "terms" VALUES ('2',14,5);
INSERT INTO "terms" VALUES ('2011',1,2);
INSERT INTO "terms" VALUES ('2011',2,2);
INSERT INTO "terms" VALUES ('2011',3,2);
INSERT INTO "terms" VALUES ('2011',5,2);
INSERT INTO "terms" VALUES ('3',16,1);
INSERT INTO "terms" VALUES ('3510',4,2);
INSERT INTO "terms" VALUES ('3510',7,2);
INSERT INTO "terms" VALUES ('3821',6,2);
INSERT INTO "terms" VALUES ('4',3,1);
INSERT INTO "terms" VALUES ('80',16,1);
INSERT INTO "terms" VALUES ('a',3,10);
INSERT INTO "terms" VALUES ('a',4,1);
INSERT INTO "terms" VALUES ('a',5,1);
INSERT INTO "terms" VALUES ('a',6,1);
INSERT INTO "terms" VALUES ('a',7,1);
INSERT INTO "terms" VALUES ('a',8,10);
INSERT INTO "terms" VALUES ('a',16,1);
INSERT INTO "terms" VALUES ('alkali',5,10);
INSERT INTO "terms" VALUES ('allocates',2,1);
INSERT INTO "terms" VALUES ('and',2,5);
INSERT INTO "terms" VALUES ('and',3,5);
INSERT INTO "terms" VALUES ('and',4,2);
INSERT INTO "terms" VALUES ('and',6,2);
INSERT INTO "terms" VALUES ('and',7,2);
INSERT INTO "terms" VALUES ('answers',16,1);
INSERT INTO "terms" VALUES ('are',4,1);
INSERT INTO "terms" VALUES ('are',5,1);
INSERT INTO "terms" VALUES ('are',6,1);
INSERT INTO "terms" VALUES ('are',7,1);
INSERT INTO "terms" VALUES ('as',3,10);
INSERT INTO "terms" VALUES ('as',16,1);
INSERT INTO "terms" VALUES ('ash',6,10);
INSERT INTO "terms" VALUES ('at',16,1);
INSERT INTO "terms" VALUES ('average',16,10);
INSERT INTO "terms" VALUES ('averaged',16,1);
INSERT INTO "terms" VALUES ('b',9,10);
INSERT INTO "terms" VALUES ('basic',1,2);
INSERT INTO "terms" VALUES ('basic',2,2);
INSERT INTO "terms" VALUES ('basic',3,2);
INSERT INTO "terms" VALUES ('basic',5,2);
INSERT INTO "terms" VALUES ('below',16,1);
INSERT INTO "terms" VALUES ('both',3,1);
INSERT INTO "terms" VALUES ('butadiene',2,10);
INSERT INTO "terms" VALUES ('butadiene',3,10);
INSERT INTO "terms" VALUES ('butadiene',11,10);
INSERT INTO "terms" VALUES ('butadiene',12,10);
INSERT INTO "terms" VALUES ('butadiene',13,5);
INSERT INTO "terms" VALUES ('by',2,1);
INSERT INTO "terms" VALUES ('c',10,10);
INSERT INTO "terms" VALUES ('category',14,2);
INSERT INTO "terms" VALUES ('chain',3,10);
INSERT INTO "terms" VALUES ('chemicals',1,2);
INSERT INTO "terms" VALUES ('chemicals',2,2);
INSERT INTO "terms" VALUES ('chemicals',3,2);
INSERT INTO "terms" VALUES ('chemicals',5,2);
INSERT INTO "terms" VALUES ('chlor',5,10);
INSERT INTO "terms" VALUES ('chlorine',5,5);
INSERT INTO "terms" VALUES ('class:2011',1,0);
INSERT INTO "terms" VALUES ('class:2011',2,0);
INSERT INTO "terms" VALUES ('class:2011',3,0);
INSERT INTO "terms" VALUES ('class:2011',5,0);
INSERT INTO "terms" VALUES ('class:2011:manufacture of basic chemicals',1,0);
INSERT INTO "terms" VALUES ('class:2011:manufacture of basic chemicals',2,0);
INSERT INTO "terms" VALUES ('class:2011:manufacture of basic chemicals',3,0);
INSERT INTO "terms" VALUES ('class:2011:manufacture of basic chemicals',5,0);
INSERT INTO "terms" VALUES ('class:3510',4,0);
INSERT INTO "terms" VALUES ('class:3510',7,0);
INSERT INTO "terms" VALUES ('class:3510:electric power generation, transmission and distribution',4,0);
INSERT INTO "terms" VALUES ('class:3510:electric power generation, transmission and distribution',7,0);
INSERT INTO "terms" VALUES ('class:3821',6,0);
INSERT INTO "terms" VALUES ('class:3821:treatment and disposal of non-hazardous waste',6,0);
INSERT INTO "terms" VALUES ('class:category of dataset',14,0);
INSERT INTO "terms" VALUES ('class:classification of subsystem',14,0);
INSERT INTO "terms" VALUES ('class:electric power generation, transmission and distribution',4,0);
INSERT INTO "terms" VALUES ('class:electric power generation, transmission and distribution',7,0);
INSERT INTO "terms" VALUES ('class:manufacture of basic chemicals',1,0);
INSERT INTO "terms" VALUES ('class:manufacture of basic chemicals',2,0);
INSERT INTO "terms" VALUES ('class:manufacture of basic chemicals',3,0);
INSERT INTO "terms" VALUES ('class:manufacture of basic chemicals',5,0);
INSERT INTO "terms" VALUES ('class:subcategory of dataset',14,0);
INSERT INTO "terms" VALUES ('class:treatment and disposal of non-hazardous waste',6,0);
INSERT INTO "terms" VALUES ('class:value of classification',14,0);
INSERT INTO "terms" VALUES ('classification',14,2);
INSERT INTO "terms" VALUES ('code::category of dataset',14,0);
INSERT INTO "terms" VALUES ('code::classification of subsystem',14,0);
INSERT INTO "terms" VALUES ('code::subcategory of dataset',14,0);
INSERT INTO "terms" VALUES ('code::value of classification',14,0);
INSERT INTO "terms" VALUES ('code:isic:2011',1,0);
INSERT INTO "terms" VALUES ('code:isic:2011',2,0);
INSERT INTO "terms" VALUES ('code:isic:2011',3,0);
INSERT INTO "terms" VALUES ('code:isic:2011',5,0);
INSERT INTO "terms" VALUES ('code:isic:3510',4,0);
INSERT INTO "terms" VALUES ('code:isic:3510',7,0);
INSERT INTO "terms" VALUES ('code:isic:3821',6,0);
INSERT INTO "terms" VALUES ('comment',14,1);
INSERT INTO "terms" VALUES ('companies',16,1);
INSERT INTO "terms" VALUES ('counts',16,1);
INSERT INTO "terms" VALUES ('cracker',1,5);
INSERT INTO "terms" VALUES ('cracker',3,5);
INSERT INTO "terms" VALUES ('cracking',1,10);
INSERT INTO "terms" VALUES ('cracking',3,2);
INSERT INTO "terms" VALUES ('dataset',14,10);
INSERT INTO "terms" VALUES ('detection',16,1);
INSERT INTO "terms" VALUES ('deutsch',14,10);
INSERT INTO "terms" VALUES ('disposal',6,2);
INSERT INTO "terms" VALUES ('distribution',4,2);
INSERT INTO "terms" VALUES ('distribution',7,2);
INSERT INTO "terms" VALUES ('do',4,1);
INSERT INTO "terms" VALUES ('do',5,1);
INSERT INTO "terms" VALUES ('do',6,1);
INSERT INTO "terms" VALUES ('do',7,1);
INSERT INTO "terms" VALUES ('each',16,1);
INSERT INTO "terms" VALUES ('electric',4,2);
INSERT INTO "terms" VALUES ('electric',7,2);
INSERT INTO "terms" VALUES ('electricity',4,10);
INSERT INTO "terms" VALUES ('electricity',7,10);
INSERT INTO "terms" VALUES ('electrolysis',5,10);
INSERT INTO "terms" VALUES ('example',1,1);
INSERT INTO "terms" VALUES ('example',2,1);
INSERT INTO "terms" VALUES ('example',3,1);
INSERT INTO "terms" VALUES ('examples',1,2);
INSERT INTO "terms" VALUES ('examples',2,2);
INSERT INTO "terms" VALUES ('examples',3,2);
INSERT INTO "terms" VALUES ('examples',4,2);
INSERT INTO "terms" VALUES ('examples',5,2);
INSERT INTO "terms" VALUES ('examples',6,2);
INSERT INTO "terms" VALUES ('examples',7,2);
INSERT INTO "terms" VALUES ('exchange',14,5);
INSERT INTO "terms" VALUES ('extraction',2,10);
INSERT INTO "terms" VALUES ('extraction',3,2);
INSERT INTO "terms" VALUES ('extremes',15,10);
INSERT INTO "terms" VALUES ('feature',4,1);
INSERT INTO "terms" VALUES ('feature',5,1);
INSERT INTO "terms" VALUES ('feature',6,1);
INSERT INTO "terms" VALUES ('feature',7,1);
INSERT INTO "terms" VALUES ('figure',16,1);
INSERT INTO "terms" VALUES ('figures',4,1);
INSERT INTO "terms" VALUES ('figures',5,1);
INSERT INTO "terms" VALUES ('figures',6,1);
INSERT INTO "terms" VALUES ('figures',7,1);
INSERT INTO "terms" VALUES ('flow',14,5);
INSERT INTO "terms" VALUES ('flow',16,1);
INSERT INTO "terms" VALUES ('from',1,1);
INSERT INTO "terms" VALUES ('from',2,1);
INSERT INTO "terms" VALUES ('function',14,1);
INSERT INTO "terms" VALUES ('generation',4,2);
INSERT INTO "terms" VALUES ('generation',7,2);
INSERT INTO "terms" VALUES ('geography',14,1);
INSERT INTO "terms" VALUES ('grid',4,10);
INSERT INTO "terms" VALUES ('grid',7,10);
INSERT INTO "terms" VALUES ('half',16,1);
INSERT INTO "terms" VALUES ('hazardous',6,2);
INSERT INTO "terms" VALUES ('hydrogen',5,5);
INSERT INTO "terms" VALUES ('hydroxide',5,5);
INSERT INTO "terms" VALUES ('illustrative',3,1);
INSERT INTO "terms" VALUES ('illustrative',4,10);
INSERT INTO "terms" VALUES ('illustrative',5,10);
INSERT INTO "terms" VALUES ('illustrative',6,10);
INSERT INTO "terms" VALUES ('illustrative',7,10);
INSERT INTO "terms" VALUES ('illustrative',8,10);
INSERT INTO "terms" VALUES ('illustrative',9,10);
INSERT INTO "terms" VALUES ('illustrative',10,10);
INSERT INTO "terms" VALUES ('in',4,1);
INSERT INTO "terms" VALUES ('in',5,1);
INSERT INTO "terms" VALUES ('in',6,1);
INSERT INTO "terms" VALUES ('in',7,1);
INSERT INTO "terms" VALUES ('included',14,1);
INSERT INTO "terms" VALUES ('industry',16,10);
INSERT INTO "terms" VALUES ('internal',3,1);
INSERT INTO "terms" VALUES ('is',3,1);
INSERT INTO "terms" VALUES ('is',16,1);
INSERT INTO "terms" VALUES ('it',16,1);
INSERT INTO "terms" VALUES ('jp',1,2);
INSERT INTO "terms" VALUES ('jp',2,2);
INSERT INTO "terms" VALUES ('jp',3,2);
INSERT INTO "terms" VALUES ('jp',4,2);
INSERT INTO "terms" VALUES ('jp',5,2);
INSERT INTO "terms" VALUES ('jp',6,2);
INSERT INTO "terms" VALUES ('jp',7,2);
INSERT INTO "terms" VALUES ('jp',8,2);
INSERT INTO "terms" VALUES ('jp',9,2);
INSERT INTO "terms" VALUES ('jp',10,2);
INSERT INTO "terms" VALUES ('jp',11,2);
INSERT INTO "terms" VALUES ('jp',12,2);
INSERT INTO "terms" VALUES ('jp',13,2);
INSERT INTO "terms" VALUES ('jp',15,2);
INSERT INTO "terms" VALUES ('jp',16,2);
INSERT INTO "terms" VALUES ('kiln',8,10);
INSERT INTO "terms" VALUES ('kiln',9,10);
INSERT INTO "terms" VALUES ('kiln',10,10);
INSERT INTO "terms" VALUES ('landfill',6,10);
INSERT INTO "terms" VALUES ('lcadb',1,2);
INSERT INTO "terms" VALUES ('lcadb',2,2);
INSERT INTO "terms" VALUES ('lcadb',3,2);
INSERT INTO "terms" VALUES ('lcadb',4,2);
INSERT INTO "terms" VALUES ('lcadb',5,2);
INSERT INTO "terms" VALUES ('lcadb',6,2);
INSERT INTO "terms" VALUES ('lcadb',7,2);
INSERT INTO "terms" VALUES ('least',16,1);
INSERT INTO "terms" VALUES ('lime',8,10);
INSERT INTO "terms" VALUES ('lime',9,10);
INSERT INTO "terms" VALUES ('lime',10,10);
INSERT INTO "terms" VALUES ('limit',16,1);
INSERT INTO "terms" VALUES ('location',14,2);
INSERT INTO "terms" VALUES ('made',4,1);
INSERT INTO "terms" VALUES ('made',5,1);
INSERT INTO "terms" VALUES ('made',6,1);
INSERT INTO "terms" VALUES ('made',7,1);
INSERT INTO "terms" VALUES ('manufacture',1,2);
INSERT INTO "terms" VALUES ('manufacture',2,2);
INSERT INTO "terms" VALUES ('manufacture',3,2);
INSERT INTO "terms" VALUES ('manufacture',5,2);
INSERT INTO "terms" VALUES ('mass',2,1);
INSERT INTO "terms" VALUES ('more',16,1);
INSERT INTO "terms" VALUES ('name',14,10);
INSERT INTO "terms" VALUES ('naphtha',1,10);
INSERT INTO "terms" VALUES ('non',6,2);
INSERT INTO "terms" VALUES ('none',16,1);
INSERT INTO "terms" VALUES ('not',4,1);
INSERT INTO "terms" VALUES ('not',5,1);
INSERT INTO "terms" VALUES ('not',6,1);
INSERT INTO "terms" VALUES ('not',7,1);
INSERT INTO "terms" VALUES ('nothing',15,5);
INSERT INTO "terms" VALUES ('of',1,10);
INSERT INTO "terms" VALUES ('of',2,2);
INSERT INTO "terms" VALUES ('of',3,2);
INSERT INTO "terms" VALUES ('of',5,2);
INSERT INTO "terms" VALUES ('of',6,2);
INSERT INTO "terms" VALUES ('of',14,10);
INSERT INTO "terms" VALUES ('of',16,1);
INSERT INTO "terms" VALUES ('on',16,1);
INSERT INTO "terms" VALUES ('organisation',14,2);
INSERT INTO "terms" VALUES ('over',16,1);
INSERT INTO "terms" VALUES ('per',1,1);
INSERT INTO "terms" VALUES ('per',16,1);
INSERT INTO "terms" VALUES ('power',4,2);
INSERT INTO "terms" VALUES ('power',7,2);
INSERT INTO "terms" VALUES ('processes',14,1);
INSERT INTO "terms" VALUES ('product',1,5);
INSERT INTO "terms" VALUES ('product',3,10);
INSERT INTO "terms" VALUES ('product',16,1);
INSERT INTO "terms" VALUES ('production',16,1);
INSERT INTO "terms" VALUES ('quicklime',8,5);
INSERT INTO "terms" VALUES ('quicklime',9,5);
INSERT INTO "terms" VALUES ('quicklime',10,5);
INSERT INTO "terms" VALUES ('quicklime',16,10);
INSERT INTO "terms" VALUES ('raffinate',2,5);
INSERT INTO "terms" VALUES ('raffinate',3,5);
INSERT INTO "terms" VALUES ('report',1,1);
INSERT INTO "terms" VALUES ('report',2,1);
INSERT INTO "terms" VALUES ('report',16,1);
INSERT INTO "terms" VALUES ('rests',16,1);
INSERT INTO "terms" VALUES ('scaled',3,1);
INSERT INTO "terms" VALUES ('show',4,1);
INSERT INTO "terms" VALUES ('show',5,1);
INSERT INTO "terms" VALUES ('show',6,1);
INSERT INTO "terms" VALUES ('show',7,1);
INSERT INTO "terms" VALUES ('so',2,1);
INSERT INTO "terms" VALUES ('sodium',5,5);
INSERT INTO "terms" VALUES ('steam',1,10);
INSERT INTO "terms" VALUES ('steam',3,2);
INSERT INTO "terms" VALUES ('steps',3,1);
INSERT INTO "terms" VALUES ('study',4,1);
INSERT INTO "terms" VALUES ('study',5,1);
INSERT INTO "terms" VALUES ('study',6,1);
INSERT INTO "terms" VALUES ('study',7,1);
INSERT INTO "terms" VALUES ('subcategory',14,2);
INSERT INTO "terms" VALUES ('subsystem',14,2);
INSERT INTO "terms" VALUES ('subsystems',3,1);
INSERT INTO "terms" VALUES ('synonyms',14,5);
INSERT INTO "terms" VALUES ('system',3,10);
INSERT INTO "terms" VALUES ('t',3,1);
INSERT INTO "terms" VALUES ('tags',14,2);
INSERT INTO "terms" VALUES ('takes',2,1);
INSERT INTO "terms" VALUES ('takes',3,1);
INSERT INTO "terms" VALUES ('technology',14,1);
INSERT INTO "terms" VALUES ('than',16,1);
INSERT INTO "terms" VALUES ('that',3,1);
INSERT INTO "terms" VALUES ('that',16,1);
INSERT INTO "terms" VALUES ('the',1,1);
INSERT INTO "terms" VALUES ('the',2,1);
INSERT INTO "terms" VALUES ('the',3,1);
INSERT INTO "terms" VALUES ('the',16,1);
INSERT INTO "terms" VALUES ('them',4,1);
INSERT INTO "terms" VALUES ('them',5,1);
INSERT INTO "terms" VALUES ('them',6,1);
INSERT INTO "terms" VALUES ('them',7,1);
INSERT INTO "terms" VALUES ('these',4,1);
INSERT INTO "terms" VALUES ('these',5,1);
INSERT INTO "terms" VALUES ('these',6,1);
INSERT INTO "terms" VALUES ('these',7,1);
INSERT INTO "terms" VALUES ('to',3,1);
INSERT INTO "terms" VALUES ('to',4,1);
INSERT INTO "terms" VALUES ('to',5,1);
INSERT INTO "terms" VALUES ('to',6,1);
INSERT INTO "terms" VALUES ('to',7,1);
INSERT INTO "terms" VALUES ('together',2,1);
INSERT INTO "terms" VALUES ('tonne',1,1);
INSERT INTO "terms" VALUES ('transmission',4,2);
INSERT INTO "terms" VALUES ('transmission',7,2);
INSERT INTO "terms" VALUES ('transport',3,1);
INSERT INTO "terms" VALUES ('treatment',6,2);
INSERT INTO "terms" VALUES ('unit',16,1);
INSERT INTO "terms" VALUES ('up',4,1);
INSERT INTO "terms" VALUES ('up',5,1);
INSERT INTO "terms" VALUES ('up',6,1);
INSERT INTO "terms" VALUES ('up',7,1);
INSERT INTO "terms" VALUES ('use',4,1);
INSERT INTO "terms" VALUES ('use',5,1);
INSERT INTO "terms" VALUES ('use',6,1);
INSERT INTO "terms" VALUES ('use',7,1);
INSERT INTO "terms" VALUES ('value',14,2);
INSERT INTO "terms" VALUES ('value',16,1);
INSERT INTO "terms" VALUES ('waste',6,2);
INSERT INTO "terms" VALUES ('weighted',16,1);
INSERT INTO "terms" VALUES ('which',2,1);
INSERT INTO "terms" VALUES ('with',3,1);
INSERT INTO "terms" VALUES ('with',16,1);
INSERT INTO "terms" VALUES ('worked',1,1);
INSERT INTO "terms" VALUES ('worked',2,1);
INSERT INTO "terms" VALUES ('worked',3,1);
INSERT INTO "terms" VALUES ('の',6,10);
INSERT INTO "terms" VALUES ('の埋',6,10);
INSERT INTO "terms" VALUES ('エ',2,10);
INSERT INTO "terms" VALUES ('エ',3,10);
INSERT INTO "terms" VALUES ('エ',13,10);
INSERT INTO "terms" VALUES ('エン',2,10);
INSERT INTO "terms" VALUES ('エン',3,10);
INSERT INTO "terms" VALUES ('エン',13,10);
INSERT INTO "terms" VALUES ('サ',1,10);
INSERT INTO "terms" VALUES ('サ分',1,10);
INSERT INTO "terms" VALUES ('シ',3,10);
INSERT INTO "terms" VALUES ('シス',3,10);
INSERT INTO "terms" VALUES ('ジ',2,10);
INSERT INTO "terms" VALUES ('ジ',3,10);
INSERT INTO "terms" VALUES ('ジ',13,10);
INSERT INTO "terms" VALUES ('ジエ',2,10);
INSERT INTO "terms" VALUES ('ジエ',3,10);
INSERT INTO "terms" VALUES ('ジエ',13,10);
INSERT INTO "terms" VALUES ('ス',3,10);
INSERT INTO "terms" VALUES ('ステ',3,10);
INSERT INTO "terms" VALUES ('タ',2,10);
INSERT INTO "terms" VALUES ('タ',3,10);
INSERT INTO "terms" VALUES ('タ',13,10);
INSERT INTO "terms" VALUES ('タジ',2,10);
INSERT INTO "terms" VALUES ('タジ',3,10);
INSERT INTO "terms" VALUES ('タジ',13,10);
INSERT INTO "terms" VALUES ('テ',3,10);
INSERT INTO "terms" VALUES ('テム',3,10);
INSERT INTO "terms" VALUES ('ナ',1,10);
INSERT INTO "terms" VALUES ('ナフ',1,10);
INSERT INTO "terms" VALUES ('フ',1,10);
INSERT INTO "terms" VALUES ('フサ',1,10);
INSERT INTO "terms" VALUES ('ブ',2,10);
INSERT INTO "terms" VALUES ('ブ',3,10);
INSERT INTO "terms" VALUES ('ブ',13,10);
INSERT INTO "terms" VALUES ('ブタ',2,10);
INSERT INTO "terms" VALUES ('ブタ',3,10);
INSERT INTO "terms" VALUES ('ブタ',13,10);
INSERT INTO "terms" VALUES ('ム',3,10);
INSERT INTO "terms" VALUES ('ン',2,10);
INSERT INTO "terms" VALUES ('ン',3,10);
INSERT INTO "terms" VALUES ('ン',13,10);
INSERT INTO "terms" VALUES ('ン抽',2,10);
INSERT INTO "terms" VALUES ('ン製',3,10);
INSERT INTO "terms" VALUES ('出',2,10);
INSERT INTO "terms" VALUES ('分',1,10);
INSERT INTO "terms" VALUES ('分解',1,10);
INSERT INTO "terms" VALUES ('力',4,10);
INSERT INTO "terms" VALUES ('力',7,10);
INSERT INTO "terms" VALUES ('埋',6,10);
INSERT INTO "terms" VALUES ('埋立',6,10);
INSERT INTO "terms" VALUES ('塩',5,10);
INSERT INTO "terms" VALUES ('塩電',5,10);
INSERT INTO "terms" VALUES ('抽',2,10);
INSERT INTO "terms" VALUES ('抽出',2,10);
INSERT INTO "terms" VALUES ('日',14,10);
INSERT INTO "terms" VALUES ('日本',14,10);
INSERT INTO "terms" VALUES ('明',4,10);
INSERT INTO "terms" VALUES ('明',5,10);
INSERT INTO "terms" VALUES ('明',6,10);
INSERT INTO "terms" VALUES ('明',7,10);
INSERT INTO "terms" VALUES ('明用',4,10);
INSERT INTO "terms" VALUES ('明用',5,10);
INSERT INTO "terms" VALUES ('明用',6,10);
INSERT INTO "terms" VALUES ('明用',7,10);
INSERT INTO "terms" VALUES ('本',14,10);
INSERT INTO "terms" VALUES ('本語',14,10);
INSERT INTO "terms" VALUES ('灰',6,10);
INSERT INTO "terms" VALUES ('灰の',6,10);
INSERT INTO "terms" VALUES ('用',4,10);
INSERT INTO "terms" VALUES ('用',5,10);
INSERT INTO "terms" VALUES ('用',6,10);
INSERT INTO "terms" VALUES ('用',7,10);
INSERT INTO "terms" VALUES ('立',6,10);
INSERT INTO "terms" VALUES ('系',4,10);
INSERT INTO "terms" VALUES ('系',7,10);
INSERT INTO "terms" VALUES ('系統',4,10);
INSERT INTO "terms" VALUES ('系統',7,10);
INSERT INTO "terms" VALUES ('統',4,10);
INSERT INTO "terms" VALUES ('統',7,10);
INSERT INTO "terms" VALUES ('統電',4,10);
INSERT INTO "terms" VALUES ('統電',7,10);
INSERT INTO "terms" VALUES ('製',3,10);
INSERT INTO "terms" VALUES ('製造',3,10);
INSERT INTO "terms" VALUES ('解',1,10);
INSERT INTO "terms" VALUES ('解',5,10);
INSERT INTO "terms" VALUES ('語',14,10);
INSERT INTO "terms" VALUES ('説',4,10);
INSERT INTO "terms" VALUES ('説',5,10);
INSERT INTO "terms" VALUES ('説',6,10);
INSERT INTO "terms" VALUES ('説',7,10);
INSERT INTO "terms" VALUES ('説明',4,10);
INSERT INTO "terms" VALUES ('説明',5,10);
INSERT INTO "terms" VALUES ('説明',6,10);
INSERT INTO "terms" VALUES ('説明',7,10);
INSERT INTO "terms" VALUES ('造',3,10);
INSERT INTO "terms" VALUES ('造シ',3,10);
INSERT INTO "terms" VALUES ('電',4,10);
INSERT INTO "terms" VALUES ('電',5,10);
INSERT INTO "terms" VALUES ('電',7,10);
INSERT INTO "terms" VALUES ('電力',4,10);
INSERT INTO "terms" VALUES ('電力',7,10);
INSERT INTO "terms" VALUES ('電解',5,10);
INSERT INTO "terms" VALUES ('食',5,10);
INSERT INTO "terms" VALUES ('食塩',5,10);
INSERT INTO "aliases" VALUES (1,1,NULL,'Carbon dioxide',0,NULL,NULL,NULL,'carbon dioxide');
INSERT INTO "aliases" VALUES (2,2,NULL,'Carbon dioxide, fossil',0,NULL,NULL,NULL,'carbon dioxide, fossil');
INSERT INTO "aliases" VALUES (3,3,NULL,'Carbon dioxide, biogenic',0,NULL,NULL,NULL,'carbon dioxide, biogenic');
INSERT INTO "aliases" VALUES (4,4,NULL,'Carbon dioxide, land use',0,NULL,NULL,NULL,'carbon dioxide, land use');
INSERT INTO "aliases" VALUES (5,5,NULL,'Carbon monoxide',0,NULL,NULL,NULL,'carbon monoxide');
INSERT INTO "aliases" VALUES (6,6,NULL,'Carbon monoxide, fossil',0,NULL,NULL,NULL,'carbon monoxide, fossil');
INSERT INTO "aliases" VALUES (7,7,NULL,'Carbon monoxide, biogenic',0,NULL,NULL,NULL,'carbon monoxide, biogenic');
INSERT INTO "aliases" VALUES (8,8,NULL,'Carbon monoxide, land use',0,NULL,NULL,NULL,'carbon monoxide, land use');
INSERT INTO "aliases" VALUES (9,9,NULL,'Methane',0,NULL,NULL,NULL,'methane');
INSERT INTO "aliases" VALUES (10,10,NULL,'Methane, fossil',0,NULL,NULL,NULL,'methane, fossil');
INSERT INTO "aliases" VALUES (11,11,NULL,'Methane, biogenic',0,NULL,NULL,NULL,'methane, biogenic');
INSERT INTO "aliases" VALUES (12,12,NULL,'Methane, land use',0,NULL,NULL,NULL,'methane, land use');
INSERT INTO "aliases" VALUES (13,13,NULL,'Nitrous oxide',0,NULL,NULL,NULL,'nitrous oxide');
INSERT INTO "aliases" VALUES (14,14,NULL,'Nitrogen oxides',0,NULL,NULL,NULL,'nitrogen oxides');
INSERT INTO "aliases" VALUES (15,15,NULL,'Nitrogen dioxide',0,NULL,NULL,NULL,'nitrogen dioxide');
INSERT INTO "aliases" VALUES (16,16,NULL,'Nitric oxide',0,NULL,NULL,NULL,'nitric oxide');
INSERT INTO "aliases" VALUES (17,17,NULL,'Sulfur oxides',0,NULL,NULL,NULL,'sulfur oxides');
INSERT INTO "aliases" VALUES (18,18,NULL,'Sulfur dioxide',0,NULL,NULL,NULL,'sulfur dioxide');
INSERT INTO "aliases" VALUES (19,19,NULL,'Sulfur trioxide',0,NULL,NULL,NULL,'sulfur trioxide');
INSERT INTO "aliases" VALUES (20,20,NULL,'Ammonia',0,NULL,NULL,NULL,'ammonia');
INSERT INTO "aliases" VALUES (21,21,NULL,'Ammonium',0,NULL,NULL,NULL,'ammonium');
INSERT INTO "aliases" VALUES (22,22,NULL,'Ozone',0,NULL,NULL,NULL,'ozone');
INSERT INTO "aliases" VALUES (23,23,NULL,'Hydrogen chloride',0,NULL,NULL,NULL,'hydrogen chloride');
INSERT INTO "aliases" VALUES (24,24,NULL,'Hydrogen fluoride',0,NULL,NULL,NULL,'hydrogen fluoride');
INSERT INTO "aliases" VALUES (25,25,NULL,'Hydrogen sulfide',0,NULL,NULL,NULL,'hydrogen sulfide');
INSERT INTO "aliases" VALUES (26,26,NULL,'Hydrogen cyanide',0,NULL,NULL,NULL,'hydrogen cyanide');
INSERT INTO "aliases" VALUES (27,27,NULL,'Hydrogen peroxide',0,NULL,NULL,NULL,'hydrogen peroxide');
INSERT INTO "aliases" VALUES (28,28,NULL,'Carbon disulfide',0,NULL,NULL,NULL,'carbon disulfide');
INSERT INTO "aliases" VALUES (29,29,NULL,'Carbonyl sulfide',0,NULL,NULL,NULL,'carbonyl sulfide');
INSERT INTO "aliases" VALUES (30,30,NULL,'Sulfuric acid',0,NULL,NULL,NULL,'sulfuric acid');
INSERT INTO "aliases" VALUES (31,31,NULL,'Nitric acid',0,NULL,NULL,NULL,'nitric acid');
INSERT INTO "aliases" VALUES (32,32,NULL,'Phosphoric acid',0,NULL,NULL,NULL,'phosphoric acid');
INSERT INTO "aliases" VALUES (33,33,NULL,'Sodium hydroxide',0,NULL,NULL,NULL,'sodium hydroxide');
INSERT INTO "aliases" VALUES (34,34,NULL,'Sulfur hexafluoride',0,NULL,NULL,NULL,'sulfur hexafluoride');
INSERT INTO "aliases" VALUES (35,35,NULL,'Nitrogen trifluoride',0,NULL,NULL,NULL,'nitrogen trifluoride');
INSERT INTO "aliases" VALUES (36,36,NULL,'PFC-14',0,NULL,NULL,NULL,'pfc-14');
INSERT INTO "aliases" VALUES (37,37,NULL,'PFC-116',0,NULL,NULL,NULL,'pfc-116');
INSERT INTO "aliases" VALUES (38,38,NULL,'HFC-23',0,NULL,NULL,NULL,'hfc-23');
INSERT INTO "aliases" VALUES (39,39,NULL,'HFC-32',0,NULL,NULL,NULL,'hfc-32');
INSERT INTO "aliases" VALUES (40,40,NULL,'HFC-125',0,NULL,NULL,NULL,'hfc-125');
INSERT INTO "aliases" VALUES (41,41,NULL,'HFC-134',0,NULL,NULL,NULL,'hfc-134');
INSERT INTO "aliases" VALUES (42,42,NULL,'HFC-134a',0,NULL,NULL,NULL,'hfc-134a');
INSERT INTO "aliases" VALUES (43,43,NULL,'HFC-143a',0,NULL,NULL,NULL,'hfc-143a');
INSERT INTO "aliases" VALUES (44,44,NULL,'HFC-152a',0,NULL,NULL,NULL,'hfc-152a');
INSERT INTO "aliases" VALUES (45,45,NULL,'HCFC-22',0,NULL,NULL,NULL,'hcfc-22');
INSERT INTO "aliases" VALUES (46,46,NULL,'HCFC-123',0,NULL,NULL,NULL,'hcfc-123');
INSERT INTO "aliases" VALUES (47,47,NULL,'HCFC-124',0,NULL,NULL,NULL,'hcfc-124');
INSERT INTO "aliases" VALUES (48,48,NULL,'HCFC-141b',0,NULL,NULL,NULL,'hcfc-141b');
INSERT INTO "aliases" VALUES (49,49,NULL,'HCFC-142b',0,NULL,NULL,NULL,'hcfc-142b');
INSERT INTO "aliases" VALUES (50,50,NULL,'CFC-11',0,NULL,NULL,NULL,'cfc-11');
INSERT INTO "aliases" VALUES (51,51,NULL,'CFC-12',0,NULL,NULL,NULL,'cfc-12');
INSERT INTO "aliases" VALUES (52,52,NULL,'CFC-113',0,NULL,NULL,NULL,'cfc-113');
INSERT INTO "aliases" VALUES (53,53,NULL,'CFC-114',0,NULL,NULL,NULL,'cfc-114');
INSERT INTO "aliases" VALUES (54,54,NULL,'Halon 1211',0,NULL,NULL,NULL,'halon 1211');
INSERT INTO "aliases" VALUES (55,55,NULL,'Halon 1301',0,NULL,NULL,NULL,'halon 1301');
INSERT INTO "aliases" VALUES (56,56,NULL,'Methyl bromide',0,NULL,NULL,NULL,'methyl bromide');
INSERT INTO "aliases" VALUES (57,57,NULL,'Methyl chloride',0,NULL,NULL,NULL,'methyl chloride');
INSERT INTO "aliases" VALUES (58,58,NULL,'Dichloromethane',0,NULL,NULL,NULL,'dichloromethane');
INSERT INTO "aliases" VALUES (59,59,NULL,'Chloroform',0,NULL,NULL,NULL,'chloroform');
INSERT INTO "aliases" VALUES (60,60,NULL,'Carbon tetrachloride',0,NULL,NULL,NULL,'carbon tetrachloride');
INSERT INTO "aliases" VALUES (61,61,NULL,'1,1,1-Trichloroethane',0,NULL,NULL,NULL,'1,1,1-trichloroethane');
INSERT INTO "aliases" VALUES (62,62,NULL,'1,2-Dichloroethane',0,NULL,NULL,NULL,'1,2-dichloroethane');
INSERT INTO "aliases" VALUES (63,63,NULL,'Trichloroethylene',0,NULL,NULL,NULL,'trichloroethylene');
INSERT INTO "aliases" VALUES (64,64,NULL,'Tetrachloroethylene',0,NULL,NULL,NULL,'tetrachloroethylene');
INSERT INTO "aliases" VALUES (65,65,NULL,'Vinyl chloride',0,NULL,NULL,NULL,'vinyl chloride');
INSERT INTO "aliases" VALUES (66,66,NULL,'Chlorobenzene',0,NULL,NULL,NULL,'chlorobenzene');
INSERT INTO "aliases" VALUES (67,67,NULL,'Hexachlorobenzene',0,NULL,NULL,NULL,'hexachlorobenzene');
INSERT INTO "aliases" VALUES (68,68,NULL,'Polychlorinated biphenyls',0,NULL,NULL,NULL,'polychlorinated biphenyls');
INSERT INTO "aliases" VALUES (69,69,NULL,'2,3,7,8-Tetrachlorodibenzo-p-dioxin',0,NULL,NULL,NULL,'2,3,7,8-tetrachlorodibenzo-p-dioxin');
INSERT INTO "aliases" VALUES (70,70,NULL,'Dioxins',0,NULL,NULL,NULL,'dioxins');
INSERT INTO "aliases" VALUES (71,71,NULL,'Ethane',0,NULL,NULL,NULL,'ethane');
INSERT INTO "aliases" VALUES (72,72,NULL,'Propane',0,NULL,NULL,NULL,'propane');
INSERT INTO "aliases" VALUES (73,73,NULL,'Butane',0,NULL,NULL,NULL,'butane');
INSERT INTO "aliases" VALUES (74,74,NULL,'Pentane',0,NULL,NULL,NULL,'pentane');
INSERT INTO "aliases" VALUES (75,75,NULL,'Hexane',0,NULL,NULL,NULL,'hexane');
INSERT INTO "aliases" VALUES (76,76,NULL,'Heptane',0,NULL,NULL,NULL,'heptane');
INSERT INTO "aliases" VALUES (77,77,NULL,'Cyclohexane',0,NULL,NULL,NULL,'cyclohexane');
INSERT INTO "aliases" VALUES (78,78,NULL,'Ethylene',0,NULL,NULL,NULL,'ethylene');
INSERT INTO "aliases" VALUES (79,79,NULL,'Propylene',0,NULL,NULL,NULL,'propylene');
INSERT INTO "aliases" VALUES (80,80,NULL,'1,3-Butadiene',0,NULL,NULL,NULL,'1,3-butadiene');
INSERT INTO "aliases" VALUES (81,81,NULL,'Isoprene',0,NULL,NULL,NULL,'isoprene');
INSERT INTO "aliases" VALUES (82,82,NULL,'Acetylene',0,NULL,NULL,NULL,'acetylene');
INSERT INTO "aliases" VALUES (83,83,NULL,'Benzene',0,NULL,NULL,NULL,'benzene');
INSERT INTO "aliases" VALUES (84,84,NULL,'Toluene',0,NULL,NULL,NULL,'toluene');
INSERT INTO "aliases" VALUES (85,85,NULL,'Xylene',0,NULL,NULL,NULL,'xylene');
INSERT INTO "aliases" VALUES (86,86,NULL,'m-Xylene',0,NULL,NULL,NULL,'m-xylene');
INSERT INTO "aliases" VALUES (87,87,NULL,'o-Xylene',0,NULL,NULL,NULL,'o-xylene');
INSERT INTO "aliases" VALUES (88,88,NULL,'p-Xylene',0,NULL,NULL,NULL,'p-xylene');
INSERT INTO "aliases" VALUES (89,89,NULL,'Ethylbenzene',0,NULL,NULL,NULL,'ethylbenzene');
INSERT INTO "aliases" VALUES (90,90,NULL,'Styrene',0,NULL,NULL,NULL,'styrene');
INSERT INTO "aliases" VALUES (91,91,NULL,'Cumene',0,NULL,NULL,NULL,'cumene');
INSERT INTO "aliases" VALUES (92,92,NULL,'Biphenyl',0,NULL,NULL,NULL,'biphenyl');
INSERT INTO "aliases" VALUES (93,93,NULL,'Naphthalene',0,NULL,NULL,NULL,'naphthalene');
INSERT INTO "aliases" VALUES (94,94,NULL,'Acenaphthene',0,NULL,NULL,NULL,'acenaphthene');
INSERT INTO "aliases" VALUES (95,95,NULL,'Acenaphthylene',0,NULL,NULL,NULL,'acenaphthylene');
INSERT INTO "aliases" VALUES (96,96,NULL,'Anthracene',0,NULL,NULL,NULL,'anthracene');
INSERT INTO "aliases" VALUES (97,97,NULL,'Phenanthrene',0,NULL,NULL,NULL,'phenanthrene');
INSERT INTO "aliases" VALUES (98,98,NULL,'Fluorene',0,NULL,NULL,NULL,'fluorene');
INSERT INTO "aliases" VALUES (99,99,NULL,'Fluoranthene',0,NULL,NULL,NULL,'fluoranthene');
INSERT INTO "aliases" VALUES (100,100,NULL,'Pyrene',0,NULL,NULL,NULL,'pyrene');
INSERT INTO "aliases" VALUES (101,101,NULL,'Chrysene',0,NULL,NULL,NULL,'chrysene');
INSERT INTO "aliases" VALUES (102,102,NULL,'Benzo[a]pyrene',0,NULL,NULL,NULL,'benzo[a]pyrene');
INSERT INTO "aliases" VALUES (103,103,NULL,'Polycyclic aromatic hydrocarbons',0,NULL,NULL,NULL,'polycyclic aromatic hydrocarbons');
INSERT INTO "aliases" VALUES (104,104,NULL,'Methanol',0,NULL,NULL,NULL,'methanol');
INSERT INTO "aliases" VALUES (105,105,NULL,'Ethanol',0,NULL,NULL,NULL,'ethanol');
INSERT INTO "aliases" VALUES (106,106,NULL,'Isopropanol',0,NULL,NULL,NULL,'isopropanol');
INSERT INTO "aliases" VALUES (107,107,NULL,'Ethylene glycol',0,NULL,NULL,NULL,'ethylene glycol');
INSERT INTO "aliases" VALUES (108,108,NULL,'Ethylene oxide',0,NULL,NULL,NULL,'ethylene oxide');
INSERT INTO "aliases" VALUES (109,109,NULL,'Phenol',0,NULL,NULL,NULL,'phenol');
INSERT INTO "aliases" VALUES (110,110,NULL,'Formaldehyde',0,NULL,NULL,NULL,'formaldehyde');
INSERT INTO "aliases" VALUES (111,111,NULL,'Acetaldehyde',0,NULL,NULL,NULL,'acetaldehyde');
INSERT INTO "aliases" VALUES (112,112,NULL,'Propionaldehyde',0,NULL,NULL,NULL,'propionaldehyde');
INSERT INTO "aliases" VALUES (113,113,NULL,'Acrolein',0,NULL,NULL,NULL,'acrolein');
INSERT INTO "aliases" VALUES (114,114,NULL,'Acetone',0,NULL,NULL,NULL,'acetone');
INSERT INTO "aliases" VALUES (115,115,NULL,'Methyl ethyl ketone',0,NULL,NULL,NULL,'methyl ethyl ketone');
INSERT INTO "aliases" VALUES (116,116,NULL,'Formic acid',0,NULL,NULL,NULL,'formic acid');
INSERT INTO "aliases" VALUES (117,117,NULL,'Acetic acid',0,NULL,NULL,NULL,'acetic acid');
INSERT INTO "aliases" VALUES (118,118,NULL,'Benzoic acid',0,NULL,NULL,NULL,'benzoic acid');
INSERT INTO "aliases" VALUES (119,119,NULL,'Ethyl acetate',0,NULL,NULL,NULL,'ethyl acetate');
INSERT INTO "aliases" VALUES (120,120,NULL,'Acrylonitrile',0,NULL,NULL,NULL,'acrylonitrile');
INSERT INTO "aliases" VALUES (121,121,NULL,'Methyl tert-butyl ether',0,NULL,NULL,NULL,'methyl tert-butyl ether');
INSERT INTO "aliases" VALUES (122,122,NULL,'Volatile organic compounds',0,NULL,NULL,NULL,'volatile organic compounds');
INSERT INTO "aliases" VALUES (123,123,NULL,'Non-methane volatile organic compounds',0,NULL,NULL,NULL,'non-methane volatile organic compounds');
INSERT INTO "aliases" VALUES (124,124,NULL,'Hydrocarbons',0,NULL,NULL,NULL,'hydrocarbons');
INSERT INTO "aliases" VALUES (125,125,NULL,'Particulate matter',0,NULL,NULL,NULL,'particulate matter');
INSERT INTO "aliases" VALUES (126,126,NULL,'Particulate matter, up to 2.5 um',0,NULL,NULL,NULL,'particulate matter, up to 2.5 um');
INSERT INTO "aliases" VALUES (127,127,NULL,'Particulate matter, up to 10 um',0,NULL,NULL,NULL,'particulate matter, up to 10 um');
INSERT INTO "aliases" VALUES (128,128,NULL,'Particulate matter, 2.5 to 10 um',0,NULL,NULL,NULL,'particulate matter, 2.5 to 10 um');
INSERT INTO "aliases" VALUES (129,129,NULL,'Particulate matter, over 10 um',0,NULL,NULL,NULL,'particulate matter, over 10 um');
INSERT INTO "aliases" VALUES (130,130,NULL,'Biochemical oxygen demand',0,NULL,NULL,NULL,'biochemical oxygen demand');
INSERT INTO "aliases" VALUES (131,131,NULL,'Chemical oxygen demand',0,NULL,NULL,NULL,'chemical oxygen demand');
INSERT INTO "aliases" VALUES (132,132,NULL,'Total organic carbon',0,NULL,NULL,NULL,'total organic carbon');
INSERT INTO "aliases" VALUES (133,133,NULL,'Dissolved organic carbon',0,NULL,NULL,NULL,'dissolved organic carbon');
INSERT INTO "aliases" VALUES (134,134,NULL,'Adsorbable organic halogens',0,NULL,NULL,NULL,'adsorbable organic halogens');
INSERT INTO "aliases" VALUES (135,135,NULL,'Suspended solids',0,NULL,NULL,NULL,'suspended solids');
INSERT INTO "aliases" VALUES (136,136,NULL,'Dissolved solids',0,NULL,NULL,NULL,'dissolved solids');
INSERT INTO "aliases" VALUES (137,137,NULL,'Oils',0,NULL,NULL,NULL,'oils');
INSERT INTO "aliases" VALUES (138,138,NULL,'Total nitrogen',0,NULL,NULL,NULL,'total nitrogen');
INSERT INTO "aliases" VALUES (139,139,NULL,'Total phosphorus',0,NULL,NULL,NULL,'total phosphorus');
INSERT INTO "aliases" VALUES (140,140,NULL,'Nitrate',0,NULL,NULL,NULL,'nitrate');
INSERT INTO "aliases" VALUES (141,141,NULL,'Nitrite',0,NULL,NULL,NULL,'nitrite');
INSERT INTO "aliases" VALUES (142,142,NULL,'Phosphate',0,NULL,NULL,NULL,'phosphate');
INSERT INTO "aliases" VALUES (143,143,NULL,'Sulfate',0,NULL,NULL,NULL,'sulfate');
INSERT INTO "aliases" VALUES (144,144,NULL,'Sulfide',0,NULL,NULL,NULL,'sulfide');
INSERT INTO "aliases" VALUES (145,145,NULL,'Chloride',0,NULL,NULL,NULL,'chloride');
INSERT INTO "aliases" VALUES (146,146,NULL,'Fluoride',0,NULL,NULL,NULL,'fluoride');
INSERT INTO "aliases" VALUES (147,147,NULL,'Bromide',0,NULL,NULL,NULL,'bromide');
INSERT INTO "aliases" VALUES (148,148,NULL,'Cyanide',0,NULL,NULL,NULL,'cyanide');
INSERT INTO "aliases" VALUES (149,149,NULL,'Aluminium',0,NULL,NULL,NULL,'aluminium');
INSERT INTO "aliases" VALUES (150,150,NULL,'Antimony',0,NULL,NULL,NULL,'antimony');
INSERT INTO "aliases" VALUES (151,151,NULL,'Arsenic',0,NULL,NULL,NULL,'arsenic');
INSERT INTO "aliases" VALUES (152,152,NULL,'Barium',0,NULL,NULL,NULL,'barium');
INSERT INTO "aliases" VALUES (153,153,NULL,'Beryllium',0,NULL,NULL,NULL,'beryllium');
INSERT INTO "aliases" VALUES (154,154,NULL,'Boron',0,NULL,NULL,NULL,'boron');
INSERT INTO "aliases" VALUES (155,155,NULL,'Bromine',0,NULL,NULL,NULL,'bromine');
INSERT INTO "aliases" VALUES (156,156,NULL,'Cadmium',0,NULL,NULL,NULL,'cadmium');
INSERT INTO "aliases" VALUES (157,157,NULL,'Calcium',0,NULL,NULL,NULL,'calcium');
INSERT INTO "aliases" VALUES (158,158,NULL,'Chlorine',0,NULL,NULL,NULL,'chlorine');
INSERT INTO "aliases" VALUES (159,159,NULL,'Chromium',0,NULL,NULL,NULL,'chromium');
INSERT INTO "aliases" VALUES (160,160,NULL,'Chromium III',0,NULL,NULL,NULL,'chromium iii');
INSERT INTO "aliases" VALUES (161,161,NULL,'Chromium VI',0,NULL,NULL,NULL,'chromium vi');
INSERT INTO "aliases" VALUES (162,162,NULL,'Cobalt',0,NULL,NULL,NULL,'cobalt');
INSERT INTO "aliases" VALUES (163,163,NULL,'Copper',0,NULL,NULL,NULL,'copper');
INSERT INTO "aliases" VALUES (164,164,NULL,'Fluorine',0,NULL,NULL,NULL,'fluorine');
INSERT INTO "aliases" VALUES (165,165,NULL,'Gold',0,NULL,NULL,NULL,'gold');
INSERT INTO "aliases" VALUES (166,166,NULL,'Hydrogen',0,NULL,NULL,NULL,'hydrogen');
INSERT INTO "aliases" VALUES (167,167,NULL,'Iron',0,NULL,NULL,NULL,'iron');
INSERT INTO "aliases" VALUES (168,168,NULL,'Lead',0,NULL,NULL,NULL,'lead');
INSERT INTO "aliases" VALUES (169,169,NULL,'Lithium',0,NULL,NULL,NULL,'lithium');
INSERT INTO "aliases" VALUES (170,170,NULL,'Magnesium',0,NULL,NULL,NULL,'magnesium');
INSERT INTO "aliases" VALUES (171,171,NULL,'Manganese',0,NULL,NULL,NULL,'manganese');
INSERT INTO "aliases" VALUES (172,172,NULL,'Mercury',0,NULL,NULL,NULL,'mercury');
INSERT INTO "aliases" VALUES (173,173,NULL,'Molybdenum',0,NULL,NULL,NULL,'molybdenum');
INSERT INTO "aliases" VALUES (174,174,NULL,'Nickel',0,NULL,NULL,NULL,'nickel');
INSERT INTO "aliases" VALUES (175,175,NULL,'Nitrogen',0,NULL,NULL,NULL,'nitrogen');
INSERT INTO "aliases" VALUES (176,176,NULL,'Oxygen',0,NULL,NULL,NULL,'oxygen');
INSERT INTO "aliases" VALUES (177,177,NULL,'Phosphorus',0,NULL,NULL,NULL,'phosphorus');
INSERT INTO "aliases" VALUES (178,178,NULL,'Platinum',0,NULL,NULL,NULL,'platinum');
INSERT INTO "aliases" VALUES (179,179,NULL,'Potassium',0,NULL,NULL,NULL,'potassium');
INSERT INTO "aliases" VALUES (180,180,NULL,'Selenium',0,NULL,NULL,NULL,'selenium');
INSERT INTO "aliases" VALUES (181,181,NULL,'Silicon',0,NULL,NULL,NULL,'silicon');
INSERT INTO "aliases" VALUES (182,182,NULL,'Silver',0,NULL,NULL,NULL,'silver');
INSERT INTO "aliases" VALUES (183,183,NULL,'Sodium',0,NULL,NULL,NULL,'sodium');
INSERT INTO "aliases" VALUES (184,184,NULL,'Strontium',0,NULL,NULL,NULL,'strontium');
INSERT INTO "aliases" VALUES (185,185,NULL,'Sulfur',0,NULL,NULL,NULL,'sulfur');
INSERT INTO "aliases" VALUES (186,186,NULL,'Thallium',0,NULL,NULL,NULL,'thallium');
INSERT INTO "aliases" VALUES (187,187,NULL,'Tin',0,NULL,NULL,NULL,'tin');
INSERT INTO "aliases" VALUES (188,188,NULL,'Titanium',0,NULL,NULL,NULL,'titanium');
INSERT INTO "aliases" VALUES (189,189,NULL,'Uranium',0,NULL,NULL,NULL,'uranium');
INSERT INTO "aliases" VALUES (190,190,NULL,'Vanadium',0,NULL,NULL,NULL,'vanadium');
INSERT INTO "aliases" VALUES (191,191,NULL,'Zinc',0,NULL,NULL,NULL,'zinc');
INSERT INTO "aliases" VALUES (192,192,NULL,'Radium-226',0,NULL,NULL,NULL,'radium-226');
INSERT INTO "aliases" VALUES (193,193,NULL,'Radon-222',0,NULL,NULL,NULL,'radon-222');
INSERT INTO "aliases" VALUES (194,194,NULL,'Water',0,NULL,NULL,NULL,'water');
INSERT INTO "aliases" VALUES (195,195,NULL,'Water, fresh',0,NULL,NULL,NULL,'water, fresh');
INSERT INTO "aliases" VALUES (196,196,NULL,'Water, saline',0,NULL,NULL,NULL,'water, saline');
INSERT INTO "aliases" VALUES (197,197,NULL,'Water, cooling',0,NULL,NULL,NULL,'water, cooling');
INSERT INTO "aliases" VALUES (198,198,NULL,'Tap water',0,NULL,NULL,NULL,'tap water');
INSERT INTO "aliases" VALUES (199,199,NULL,'Industrial water',0,NULL,NULL,NULL,'industrial water');
INSERT INTO "aliases" VALUES (200,200,NULL,'Crude oil',0,NULL,NULL,NULL,'crude oil');
INSERT INTO "aliases" VALUES (201,201,NULL,'Natural gas',0,NULL,NULL,NULL,'natural gas');
INSERT INTO "aliases" VALUES (202,202,NULL,'Hard coal',0,NULL,NULL,NULL,'hard coal');
INSERT INTO "aliases" VALUES (203,203,NULL,'Coal, bituminous',0,NULL,NULL,NULL,'coal, bituminous');
INSERT INTO "aliases" VALUES (204,204,NULL,'Coal, anthracite',0,NULL,NULL,NULL,'coal, anthracite');
INSERT INTO "aliases" VALUES (205,205,NULL,'Lignite',0,NULL,NULL,NULL,'lignite');
INSERT INTO "aliases" VALUES (206,206,NULL,'Peat',0,NULL,NULL,NULL,'peat');
INSERT INTO "aliases" VALUES (207,207,NULL,'Iron ore',0,NULL,NULL,NULL,'iron ore');
INSERT INTO "aliases" VALUES (208,208,NULL,'Bauxite',0,NULL,NULL,NULL,'bauxite');
INSERT INTO "aliases" VALUES (209,209,NULL,'Limestone',0,NULL,NULL,NULL,'limestone');
INSERT INTO "aliases" VALUES (210,210,NULL,'Dolomite',0,NULL,NULL,NULL,'dolomite');
INSERT INTO "aliases" VALUES (211,211,NULL,'Gypsum',0,NULL,NULL,NULL,'gypsum');
INSERT INTO "aliases" VALUES (212,212,NULL,'Clay',0,NULL,NULL,NULL,'clay');
INSERT INTO "aliases" VALUES (213,213,NULL,'Sand',0,NULL,NULL,NULL,'sand');
INSERT INTO "aliases" VALUES (214,214,NULL,'Gravel',0,NULL,NULL,NULL,'gravel');
INSERT INTO "aliases" VALUES (215,215,NULL,'Sodium chloride',0,NULL,NULL,NULL,'sodium chloride');
INSERT INTO "aliases" VALUES (216,216,NULL,'Waste heat',0,NULL,NULL,NULL,'waste heat');
INSERT INTO "aliases" VALUES (217,217,NULL,'Electricity',0,NULL,NULL,NULL,'electricity');
INSERT INTO "aliases" VALUES (218,218,NULL,'Steam',0,NULL,NULL,NULL,'steam');
INSERT INTO "aliases" VALUES (219,219,NULL,'Naphtha',0,NULL,NULL,NULL,'naphtha');
INSERT INTO "aliases" VALUES (220,220,NULL,'Gasoline',0,NULL,NULL,NULL,'gasoline');
INSERT INTO "aliases" VALUES (221,221,NULL,'Kerosene',0,NULL,NULL,NULL,'kerosene');
INSERT INTO "aliases" VALUES (222,222,NULL,'Diesel',0,NULL,NULL,NULL,'diesel');
INSERT INTO "aliases" VALUES (223,223,NULL,'Heavy oil A',0,NULL,NULL,NULL,'heavy oil a');
INSERT INTO "aliases" VALUES (224,224,NULL,'Heavy oil C',0,NULL,NULL,NULL,'heavy oil c');
INSERT INTO "aliases" VALUES (225,225,NULL,'Liquefied petroleum gas',0,NULL,NULL,NULL,'liquefied petroleum gas');
INSERT INTO "aliases" VALUES (226,226,NULL,'Liquefied natural gas',0,NULL,NULL,NULL,'liquefied natural gas');
INSERT INTO "aliases" VALUES (227,227,NULL,'City gas',0,NULL,NULL,NULL,'city gas');
INSERT INTO "aliases" VALUES (228,228,NULL,'Coke',0,NULL,NULL,NULL,'coke');
INSERT INTO "aliases" VALUES (229,1,NULL,'CO2',0,NULL,NULL,NULL,'co2');
INSERT INTO "aliases" VALUES (230,1,NULL,'炭酸ガス',0,NULL,NULL,NULL,'炭酸ガス');
INSERT INTO "aliases" VALUES (231,1,NULL,'二氧化碳',0,NULL,NULL,NULL,'二氧化碳');
INSERT INTO "aliases" VALUES (232,1,NULL,'Kohlendioxid',0,NULL,NULL,NULL,'kohlendioxid');
INSERT INTO "aliases" VALUES (233,1,NULL,'Carbon dioxide, in air',0,NULL,NULL,NULL,'carbon dioxide, in air');
INSERT INTO "aliases" VALUES (234,1,NULL,'Carbon dioxide, unspecified',0,NULL,NULL,NULL,'carbon dioxide, unspecified');
INSERT INTO "aliases" VALUES (235,1,NULL,'二酸化炭素',0,'ja',NULL,NULL,'二酸化炭素');
INSERT INTO "aliases" VALUES (236,2,NULL,'CO2, fossil',0,NULL,NULL,NULL,'co2, fossil');
INSERT INTO "aliases" VALUES (237,2,NULL,'CO2 (fossil)',0,NULL,NULL,NULL,'co2 (fossil)');
INSERT INTO "aliases" VALUES (238,2,NULL,'Carbon dioxide (fossil)',0,NULL,NULL,NULL,'carbon dioxide (fossil)');
INSERT INTO "aliases" VALUES (239,2,NULL,'Fossil CO2',0,NULL,NULL,NULL,'fossil co2');
INSERT INTO "aliases" VALUES (240,2,NULL,'化石由来CO2',0,NULL,NULL,NULL,'化石由来co2');
INSERT INTO "aliases" VALUES (241,2,NULL,'二酸化炭素(化石)',0,'ja',NULL,NULL,'二酸化炭素(化石)');
INSERT INTO "aliases" VALUES (242,3,NULL,'CO2, biogenic',0,NULL,NULL,NULL,'co2, biogenic');
INSERT INTO "aliases" VALUES (243,3,NULL,'CO2 (biogenic)',0,NULL,NULL,NULL,'co2 (biogenic)');
INSERT INTO "aliases" VALUES (244,3,NULL,'Carbon dioxide (biogenic)',0,NULL,NULL,NULL,'carbon dioxide (biogenic)');
INSERT INTO "aliases" VALUES (245,3,NULL,'Carbon dioxide, non-fossil',0,NULL,NULL,NULL,'carbon dioxide, non-fossil');
INSERT INTO "aliases" VALUES (246,3,NULL,'Biogenic CO2',0,NULL,NULL,NULL,'biogenic co2');
INSERT INTO "aliases" VALUES (247,3,NULL,'バイオマス由来CO2',0,NULL,NULL,NULL,'バイオマス由来co2');
INSERT INTO "aliases" VALUES (248,3,NULL,'二酸化炭素(バイオマス)',0,'ja',NULL,NULL,'二酸化炭素(バイオマス)');
INSERT INTO "aliases" VALUES (249,4,NULL,'Carbon dioxide, land transformation',0,NULL,NULL,NULL,'carbon dioxide, land transformation');
INSERT INTO "aliases" VALUES (250,4,NULL,'Carbon dioxide (land use change)',0,NULL,NULL,NULL,'carbon dioxide (land use change)');
INSERT INTO "aliases" VALUES (251,4,NULL,'Carbon dioxide, from soil or biomass stock',0,NULL,NULL,NULL,'carbon dioxide, from soil or biomass stock');
INSERT INTO "aliases" VALUES (252,4,NULL,'二酸化炭素(土地利用)',0,'ja',NULL,NULL,'二酸化炭素(土地利用)');
INSERT INTO "aliases" VALUES (253,5,NULL,'CO',0,NULL,NULL,NULL,'co');
INSERT INTO "aliases" VALUES (254,5,NULL,'一氧化碳',0,NULL,NULL,NULL,'一氧化碳');
INSERT INTO "aliases" VALUES (255,5,NULL,'一酸化炭素',0,'ja',NULL,NULL,'一酸化炭素');
INSERT INTO "aliases" VALUES (256,6,NULL,'Carbon monoxide (fossil)',0,NULL,NULL,NULL,'carbon monoxide (fossil)');
INSERT INTO "aliases" VALUES (257,6,NULL,'一酸化炭素(化石)',0,'ja',NULL,NULL,'一酸化炭素(化石)');
INSERT INTO "aliases" VALUES (258,7,NULL,'Carbon monoxide, non-fossil',0,NULL,NULL,NULL,'carbon monoxide, non-fossil');
INSERT INTO "aliases" VALUES (259,7,NULL,'Carbon monoxide (biogenic)',0,NULL,NULL,NULL,'carbon monoxide (biogenic)');
INSERT INTO "aliases" VALUES (260,7,NULL,'一酸化炭素(バイオマス)',0,'ja',NULL,NULL,'一酸化炭素(バイオマス)');
INSERT INTO "aliases" VALUES (261,8,NULL,'Carbon monoxide, land transformation',0,NULL,NULL,NULL,'carbon monoxide, land transformation');
INSERT INTO "aliases" VALUES (262,8,NULL,'Carbon monoxide, from soil or biomass stock',0,NULL,NULL,NULL,'carbon monoxide, from soil or biomass stock');
INSERT INTO "aliases" VALUES (263,8,NULL,'一酸化炭素(土地利用)',0,'ja',NULL,NULL,'一酸化炭素(土地利用)');
INSERT INTO "aliases" VALUES (264,9,NULL,'CH4',0,NULL,NULL,NULL,'ch4');
INSERT INTO "aliases" VALUES (265,9,NULL,'甲烷',0,NULL,NULL,NULL,'甲烷');
INSERT INTO "aliases" VALUES (266,9,NULL,'メタン',0,'ja',NULL,NULL,'メタン');
INSERT INTO "aliases" VALUES (267,10,NULL,'Methane (fossil)',0,NULL,NULL,NULL,'methane (fossil)');
INSERT INTO "aliases" VALUES (268,10,NULL,'CH4, fossil',0,NULL,NULL,NULL,'ch4, fossil');
INSERT INTO "aliases" VALUES (269,10,NULL,'メタン(化石)',0,'ja',NULL,NULL,'メタン(化石)');
INSERT INTO "aliases" VALUES (270,11,NULL,'Methane, non-fossil',0,NULL,NULL,NULL,'methane, non-fossil');
INSERT INTO "aliases" VALUES (271,11,NULL,'Methane (biogenic)',0,NULL,NULL,NULL,'methane (biogenic)');
INSERT INTO "aliases" VALUES (272,11,NULL,'CH4, biogenic',0,NULL,NULL,NULL,'ch4, biogenic');
INSERT INTO "aliases" VALUES (273,11,NULL,'メタン(バイオマス)',0,'ja',NULL,NULL,'メタン(バイオマス)');
INSERT INTO "aliases" VALUES (274,12,NULL,'Methane, land transformation',0,NULL,NULL,NULL,'methane, land transformation');
INSERT INTO "aliases" VALUES (275,12,NULL,'Methane, from soil or biomass stock',0,NULL,NULL,NULL,'methane, from soil or biomass stock');
INSERT INTO "aliases" VALUES (276,12,NULL,'メタン(土地利用)',0,'ja',NULL,NULL,'メタン(土地利用)');
INSERT INTO "aliases" VALUES (277,13,NULL,'N2O',0,NULL,NULL,NULL,'n2o');
INSERT INTO "aliases" VALUES (278,13,NULL,'Dinitrogen monoxide',0,NULL,NULL,NULL,'dinitrogen monoxide');
INSERT INTO "aliases" VALUES (279,13,NULL,'Dinitrogen oxide',0,NULL,NULL,NULL,'dinitrogen oxide');
INSERT INTO "aliases" VALUES (280,13,NULL,'亜酸化窒素',0,NULL,NULL,NULL,'亜酸化窒素');
INSERT INTO "aliases" VALUES (281,13,NULL,'氧化亚氮',0,NULL,NULL,NULL,'氧化亚氮');
INSERT INTO "aliases" VALUES (282,13,NULL,'一酸化二窒素',0,'ja',NULL,NULL,'一酸化二窒素');
INSERT INTO "aliases" VALUES (283,14,NULL,'NOx',0,NULL,NULL,NULL,'nox');
INSERT INTO "aliases" VALUES (284,14,NULL,'氮氧化物',0,NULL,NULL,NULL,'氮氧化物');
INSERT INTO "aliases" VALUES (285,14,NULL,'窒素酸化物',0,'ja',NULL,NULL,'窒素酸化物');
INSERT INTO "aliases" VALUES (286,15,NULL,'NO2',0,NULL,NULL,NULL,'no2');
INSERT INTO "aliases" VALUES (287,15,NULL,'二酸化窒素',0,'ja',NULL,NULL,'二酸化窒素');
INSERT INTO "aliases" VALUES (288,16,NULL,'NO',0,NULL,NULL,NULL,'no');
INSERT INTO "aliases" VALUES (289,16,NULL,'Nitrogen monoxide',0,NULL,NULL,NULL,'nitrogen monoxide');
INSERT INTO "aliases" VALUES (290,16,NULL,'一酸化窒素',0,'ja',NULL,NULL,'一酸化窒素');
INSERT INTO "aliases" VALUES (291,17,NULL,'SOx',0,NULL,NULL,NULL,'sox');
INSERT INTO "aliases" VALUES (292,17,NULL,'Sulphur oxides',0,NULL,NULL,NULL,'sulphur oxides');
INSERT INTO "aliases" VALUES (293,17,NULL,'硫黄酸化物',0,'ja',NULL,NULL,'硫黄酸化物');
INSERT INTO "aliases" VALUES (294,18,NULL,'SO2',0,NULL,NULL,NULL,'so2');
INSERT INTO "aliases" VALUES (295,18,NULL,'Sulphur dioxide',0,NULL,NULL,NULL,'sulphur dioxide');
INSERT INTO "aliases" VALUES (296,18,NULL,'亜硫酸ガス',0,NULL,NULL,NULL,'亜硫酸ガス');
INSERT INTO "aliases" VALUES (297,18,NULL,'二氧化硫',0,NULL,NULL,NULL,'二氧化硫');
INSERT INTO "aliases" VALUES (298,18,NULL,'二酸化硫黄',0,'ja',NULL,NULL,'二酸化硫黄');
INSERT INTO "aliases" VALUES (299,19,NULL,'SO3',0,NULL,NULL,NULL,'so3');
INSERT INTO "aliases" VALUES (300,19,NULL,'Sulphur trioxide',0,NULL,NULL,NULL,'sulphur trioxide');
INSERT INTO "aliases" VALUES (301,19,NULL,'三酸化硫黄',0,'ja',NULL,NULL,'三酸化硫黄');
INSERT INTO "aliases" VALUES (302,20,NULL,'NH3',0,NULL,NULL,NULL,'nh3');
INSERT INTO "aliases" VALUES (303,20,NULL,'氨',0,NULL,NULL,NULL,'氨');
INSERT INTO "aliases" VALUES (304,20,NULL,'アンモニア',0,'ja',NULL,NULL,'アンモニア');
INSERT INTO "aliases" VALUES (305,21,NULL,'Ammonium, ion',0,NULL,NULL,NULL,'ammonium, ion');
INSERT INTO "aliases" VALUES (306,21,NULL,'NH4+',0,NULL,NULL,NULL,'nh4+');
INSERT INTO "aliases" VALUES (307,21,NULL,'アンモニウムイオン',0,'ja',NULL,NULL,'アンモニウムイオン');
INSERT INTO "aliases" VALUES (308,22,NULL,'O3',0,NULL,NULL,NULL,'o3');
INSERT INTO "aliases" VALUES (309,22,NULL,'オゾン',0,'ja',NULL,NULL,'オゾン');
INSERT INTO "aliases" VALUES (310,23,NULL,'HCl',0,NULL,NULL,NULL,'hcl');
INSERT INTO "aliases" VALUES (311,23,NULL,'Hydrochloric acid',0,NULL,NULL,NULL,'hydrochloric acid');
INSERT INTO "aliases" VALUES (312,23,NULL,'塩酸',0,NULL,NULL,NULL,'塩酸');
INSERT INTO "aliases" VALUES (313,23,NULL,'塩化水素',0,'ja',NULL,NULL,'塩化水素');
INSERT INTO "aliases" VALUES (314,24,NULL,'HF',0,NULL,NULL,NULL,'hf');
INSERT INTO "aliases" VALUES (315,24,NULL,'Hydrofluoric acid',0,NULL,NULL,NULL,'hydrofluoric acid');
INSERT INTO "aliases" VALUES (316,24,NULL,'フッ化水素',0,'ja',NULL,NULL,'フッ化水素');
INSERT INTO "aliases" VALUES (317,25,NULL,'H2S',0,NULL,NULL,NULL,'h2s');
INSERT INTO "aliases" VALUES (318,25,NULL,'Hydrogen sulphide',0,NULL,NULL,NULL,'hydrogen sulphide');
INSERT INTO "aliases" VALUES (319,25,NULL,'硫化水素',0,'ja',NULL,NULL,'硫化水素');
INSERT INTO "aliases" VALUES (320,26,NULL,'HCN',0,NULL,NULL,NULL,'hcn');
INSERT INTO "aliases" VALUES (321,26,NULL,'シアン化水素',0,'ja',NULL,NULL,'シアン化水素');
INSERT INTO "aliases" VALUES (322,27,NULL,'H2O2',0,NULL,NULL,NULL,'h2o2');
INSERT INTO "aliases" VALUES (323,27,NULL,'過酸化水素',0,'ja',NULL,NULL,'過酸化水素');
INSERT INTO "aliases" VALUES (324,28,NULL,'CS2',0,NULL,NULL,NULL,'cs2');
INSERT INTO "aliases" VALUES (325,28,NULL,'Carbon disulphide',0,NULL,NULL,NULL,'carbon disulphide');
INSERT INTO "aliases" VALUES (326,28,NULL,'二硫化炭素',0,'ja',NULL,NULL,'二硫化炭素');
INSERT INTO "aliases" VALUES (327,29,NULL,'硫化カルボニル',0,'ja',NULL,NULL,'硫化カルボニル');
INSERT INTO "aliases" VALUES (328,30,NULL,'H2SO4',0,NULL,NULL,NULL,'h2so4');
INSERT INTO "aliases" VALUES (329,30,NULL,'Sulphuric acid',0,NULL,NULL,NULL,'sulphuric acid');
INSERT INTO "aliases" VALUES (330,30,NULL,'硫酸',0,'ja',NULL,NULL,'硫酸');
INSERT INTO "aliases" VALUES (331,31,NULL,'HNO3',0,NULL,NULL,NULL,'hno3');
INSERT INTO "aliases" VALUES (332,31,NULL,'硝酸',0,'ja',NULL,NULL,'硝酸');
INSERT INTO "aliases" VALUES (333,32,NULL,'H3PO4',0,NULL,NULL,NULL,'h3po4');
INSERT INTO "aliases" VALUES (334,32,NULL,'リン酸',0,'ja',NULL,NULL,'リン酸');
INSERT INTO "aliases" VALUES (335,33,NULL,'NaOH',0,NULL,NULL,NULL,'naoh');
INSERT INTO "aliases" VALUES (336,33,NULL,'Caustic soda',0,NULL,NULL,NULL,'caustic soda');
INSERT INTO "aliases" VALUES (337,33,NULL,'苛性ソーダ',0,NULL,NULL,NULL,'苛性ソーダ');
INSERT INTO "aliases" VALUES (338,33,NULL,'水酸化ナトリウム',0,'ja',NULL,NULL,'水酸化ナトリウム');
INSERT INTO "aliases" VALUES (339,34,NULL,'SF6',0,NULL,NULL,NULL,'sf6');
INSERT INTO "aliases" VALUES (340,34,NULL,'Sulphur hexafluoride',0,NULL,NULL,NULL,'sulphur hexafluoride');
INSERT INTO "aliases" VALUES (341,34,NULL,'六フッ化硫黄',0,'ja',NULL,NULL,'六フッ化硫黄');
INSERT INTO "aliases" VALUES (342,35,NULL,'NF3',0,NULL,NULL,NULL,'nf3');
INSERT INTO "aliases" VALUES (343,35,NULL,'Nitrogen fluoride',0,NULL,NULL,NULL,'nitrogen fluoride');
INSERT INTO "aliases" VALUES (344,35,NULL,'三フッ化窒素',0,'ja',NULL,NULL,'三フッ化窒素');
INSERT INTO "aliases" VALUES (345,36,NULL,'CF4',0,NULL,NULL,NULL,'cf4');
INSERT INTO "aliases" VALUES (346,36,NULL,'Tetrafluoromethane',0,NULL,NULL,NULL,'tetrafluoromethane');
INSERT INTO "aliases" VALUES (347,36,NULL,'Carbon tetrafluoride',0,NULL,NULL,NULL,'carbon tetrafluoride');
INSERT INTO "aliases" VALUES (348,36,NULL,'Methane, tetrafluoro-, R-14',0,NULL,NULL,NULL,'methane, tetrafluoro-, r-14');
INSERT INTO "aliases" VALUES (349,36,NULL,'Methane, tetrafluoro-, CFC-14',0,NULL,NULL,NULL,'methane, tetrafluoro-, cfc-14');
INSERT INTO "aliases" VALUES (350,36,NULL,'テトラフルオロメタン',0,'ja',NULL,NULL,'テトラフルオロメタン');
INSERT INTO "aliases" VALUES (351,37,NULL,'C2F6',0,NULL,NULL,NULL,'c2f6');
INSERT INTO "aliases" VALUES (352,37,NULL,'Hexafluoroethane',0,NULL,NULL,NULL,'hexafluoroethane');
INSERT INTO "aliases" VALUES (353,37,NULL,'Ethane, hexafluoro-, HFC-116',0,NULL,NULL,NULL,'ethane, hexafluoro-, hfc-116');
INSERT INTO "aliases" VALUES (354,37,NULL,'ヘキサフルオロエタン',0,'ja',NULL,NULL,'ヘキサフルオロエタン');
INSERT INTO "aliases" VALUES (355,38,NULL,'Trifluoromethane',0,NULL,NULL,NULL,'trifluoromethane');
INSERT INTO "aliases" VALUES (356,38,NULL,'Methane, trifluoro-, HFC-23',0,NULL,NULL,NULL,'methane, trifluoro-, hfc-23');
INSERT INTO "aliases" VALUES (357,38,NULL,'トリフルオロメタン',0,'ja',NULL,NULL,'トリフルオロメタン');
INSERT INTO "aliases" VALUES (358,39,NULL,'Difluoromethane',0,NULL,NULL,NULL,'difluoromethane');
INSERT INTO "aliases" VALUES (359,39,NULL,'Methane, difluoro-, HFC-32',0,NULL,NULL,NULL,'methane, difluoro-, hfc-32');
INSERT INTO "aliases" VALUES (360,39,NULL,'ジフルオロメタン',0,'ja',NULL,NULL,'ジフルオロメタン');
INSERT INTO "aliases" VALUES (361,40,NULL,'Pentafluoroethane',0,NULL,NULL,NULL,'pentafluoroethane');
INSERT INTO "aliases" VALUES (362,40,NULL,'Ethane, pentafluoro-, HFC-125',0,NULL,NULL,NULL,'ethane, pentafluoro-, hfc-125');
INSERT INTO "aliases" VALUES (363,40,NULL,'ペンタフルオロエタン',0,'ja',NULL,NULL,'ペンタフルオロエタン');
INSERT INTO "aliases" VALUES (364,41,NULL,'1,1,2,2-Tetrafluoroethane',0,NULL,NULL,NULL,'1,1,2,2-tetrafluoroethane');
INSERT INTO "aliases" VALUES (365,41,NULL,'1,1,2,2-テトラフルオロエタン',0,'ja',NULL,NULL,'1,1,2,2-テトラフルオロエタン');
INSERT INTO "aliases" VALUES (366,42,NULL,'1,1,1,2-Tetrafluoroethane',0,NULL,NULL,NULL,'1,1,1,2-tetrafluoroethane');
INSERT INTO "aliases" VALUES (367,42,NULL,'R-134a',0,NULL,NULL,NULL,'r-134a');
INSERT INTO "aliases" VALUES (368,42,NULL,'Ethane, 1,1,1,2-tetrafluoro-, HFC-134a',0,NULL,NULL,NULL,'ethane, 1,1,1,2-tetrafluoro-, hfc-134a');
INSERT INTO "aliases" VALUES (369,42,NULL,'1,1,1,2-テトラフルオロエタン',0,'ja',NULL,NULL,'1,1,1,2-テトラフルオロエタン');
INSERT INTO "aliases" VALUES (370,43,NULL,'1,1,1-Trifluoroethane',0,NULL,NULL,NULL,'1,1,1-trifluoroethane');
INSERT INTO "aliases" VALUES (371,43,NULL,'Ethane, 1,1,1-trifluoro-, HFC-143a',0,NULL,NULL,NULL,'ethane, 1,1,1-trifluoro-, hfc-143a');
INSERT INTO "aliases" VALUES (372,43,NULL,'1,1,1-トリフルオロエタン',0,'ja',NULL,NULL,'1,1,1-トリフルオロエタン');
INSERT INTO "aliases" VALUES (373,44,NULL,'1,1-Difluoroethane',0,NULL,NULL,NULL,'1,1-difluoroethane');
INSERT INTO "aliases" VALUES (374,44,NULL,'Ethane, 1,1-difluoro-, HFC-152a',0,NULL,NULL,NULL,'ethane, 1,1-difluoro-, hfc-152a');
INSERT INTO "aliases" VALUES (375,44,NULL,'1,1-ジフルオロエタン',0,'ja',NULL,NULL,'1,1-ジフルオロエタン');
INSERT INTO "aliases" VALUES (376,45,NULL,'Chlorodifluoromethane',0,NULL,NULL,NULL,'chlorodifluoromethane');
INSERT INTO "aliases" VALUES (377,45,NULL,'R-22',0,NULL,NULL,NULL,'r-22');
INSERT INTO "aliases" VALUES (378,45,NULL,'Methane, chlorodifluoro-, HCFC-22',0,NULL,NULL,NULL,'methane, chlorodifluoro-, hcfc-22');
INSERT INTO "aliases" VALUES (379,45,NULL,'クロロジフルオロメタン',0,'ja',NULL,NULL,'クロロジフルオロメタン');
INSERT INTO "aliases" VALUES (380,46,NULL,'Ethane, 2,2-dichloro-1,1,1-trifluoro-, HCFC-123',0,NULL,NULL,NULL,'ethane, 2,2-dichloro-1,1,1-trifluoro-, hcfc-123');
INSERT INTO "aliases" VALUES (381,46,NULL,'ジクロロトリフルオロエタン',0,'ja',NULL,NULL,'ジクロロトリフルオロエタン');
INSERT INTO "aliases" VALUES (382,47,NULL,'Ethane, 2-chloro-1,1,1,2-tetrafluoro-, HCFC-124',0,NULL,NULL,NULL,'ethane, 2-chloro-1,1,1,2-tetrafluoro-, hcfc-124');
INSERT INTO "aliases" VALUES (383,47,NULL,'クロロテトラフルオロエタン',0,'ja',NULL,NULL,'クロロテトラフルオロエタン');
INSERT INTO "aliases" VALUES (384,48,NULL,'Ethane, 1,1-dichloro-1-fluoro-, HCFC-141b',0,NULL,NULL,NULL,'ethane, 1,1-dichloro-1-fluoro-, hcfc-141b');
INSERT INTO "aliases" VALUES (385,48,NULL,'ジクロロフルオロエタン',0,'ja',NULL,NULL,'ジクロロフルオロエタン');
INSERT INTO "aliases" VALUES (386,49,NULL,'Ethane, 1-chloro-1,1-difluoro-, HCFC-142b',0,NULL,NULL,NULL,'ethane, 1-chloro-1,1-difluoro-, hcfc-142b');
INSERT INTO "aliases" VALUES (387,49,NULL,'クロロジフルオロエタン',0,'ja',NULL,NULL,'クロロジフルオロエタン');
INSERT INTO "aliases" VALUES (388,50,NULL,'Trichlorofluoromethane',0,NULL,NULL,NULL,'trichlorofluoromethane');
INSERT INTO "aliases" VALUES (389,50,NULL,'Methane, trichlorofluoro-, CFC-11',0,NULL,NULL,NULL,'methane, trichlorofluoro-, cfc-11');
INSERT INTO "aliases" VALUES (390,50,NULL,'トリクロロフルオロメタン',0,'ja',NULL,NULL,'トリクロロフルオロメタン');
INSERT INTO "aliases" VALUES (391,51,NULL,'Dichlorodifluoromethane',0,NULL,NULL,NULL,'dichlorodifluoromethane');
INSERT INTO "aliases" VALUES (392,51,NULL,'Methane, dichlorodifluoro-, CFC-12',0,NULL,NULL,NULL,'methane, dichlorodifluoro-, cfc-12');
INSERT INTO "aliases" VALUES (393,51,NULL,'ジクロロジフルオロメタン',0,'ja',NULL,NULL,'ジクロロジフルオロメタン');
INSERT INTO "aliases" VALUES (394,52,NULL,'Ethane, 1,1,2-trichloro-1,2,2-trifluoro-, CFC-113',0,NULL,NULL,NULL,'ethane, 1,1,2-trichloro-1,2,2-trifluoro-, cfc-113');
INSERT INTO "aliases" VALUES (395,52,NULL,'トリクロロトリフルオロエタン',0,'ja',NULL,NULL,'トリクロロトリフルオロエタン');
INSERT INTO "aliases" VALUES (396,53,NULL,'Ethane, 1,2-dichloro-1,1,2,2-tetrafluoro-, CFC-114',0,NULL,NULL,NULL,'ethane, 1,2-dichloro-1,1,2,2-tetrafluoro-, cfc-114');
INSERT INTO "aliases" VALUES (397,53,NULL,'ジクロロテトラフルオロエタン',0,'ja',NULL,NULL,'ジクロロテトラフルオロエタン');
INSERT INTO "aliases" VALUES (398,54,NULL,'Methane, bromochlorodifluoro-, Halon 1211',0,NULL,NULL,NULL,'methane, bromochlorodifluoro-, halon 1211');
INSERT INTO "aliases" VALUES (399,54,NULL,'ハロン1211',0,'ja',NULL,NULL,'ハロン1211');
INSERT INTO "aliases" VALUES (400,55,NULL,'Methane, bromotrifluoro-, Halon 1301',0,NULL,NULL,NULL,'methane, bromotrifluoro-, halon 1301');
INSERT INTO "aliases" VALUES (401,55,NULL,'ハロン1301',0,'ja',NULL,NULL,'ハロン1301');
INSERT INTO "aliases" VALUES (402,56,NULL,'Bromomethane',0,NULL,NULL,NULL,'bromomethane');
INSERT INTO "aliases" VALUES (403,56,NULL,'Methane, bromo-, Halon 1001',0,NULL,NULL,NULL,'methane, bromo-, halon 1001');
INSERT INTO "aliases" VALUES (404,56,NULL,'臭化メチル',0,'ja',NULL,NULL,'臭化メチル');
INSERT INTO "aliases" VALUES (405,57,NULL,'Chloromethane',0,NULL,NULL,NULL,'chloromethane');
INSERT INTO "aliases" VALUES (406,57,NULL,'Methane, monochloro-, R-40',0,NULL,NULL,NULL,'methane, monochloro-, r-40');
INSERT INTO "aliases" VALUES (407,57,NULL,'塩化メチル',0,'ja',NULL,NULL,'塩化メチル');
INSERT INTO "aliases" VALUES (408,58,NULL,'Methylene chloride',0,NULL,NULL,NULL,'methylene chloride');
INSERT INTO "aliases" VALUES (409,58,NULL,'Methane, dichloro-, HCC-30',0,NULL,NULL,NULL,'methane, dichloro-, hcc-30');
INSERT INTO "aliases" VALUES (410,58,NULL,'ジクロロメタン',0,'ja',NULL,NULL,'ジクロロメタン');
INSERT INTO "aliases" VALUES (411,59,NULL,'Trichloromethane',0,NULL,NULL,NULL,'trichloromethane');
INSERT INTO "aliases" VALUES (412,59,NULL,'クロロホルム',0,'ja',NULL,NULL,'クロロホルム');
INSERT INTO "aliases" VALUES (413,60,NULL,'Tetrachloromethane',0,NULL,NULL,NULL,'tetrachloromethane');
INSERT INTO "aliases" VALUES (414,60,NULL,'Methane, tetrachloro-, R-10',0,NULL,NULL,NULL,'methane, tetrachloro-, r-10');
INSERT INTO "aliases" VALUES (415,60,NULL,'Methane, tetrachloro-, CFC-10',0,NULL,NULL,NULL,'methane, tetrachloro-, cfc-10');
INSERT INTO "aliases" VALUES (416,60,NULL,'四塩化炭素',0,'ja',NULL,NULL,'四塩化炭素');
INSERT INTO "aliases" VALUES (417,61,NULL,'Methyl chloroform',0,NULL,NULL,NULL,'methyl chloroform');
INSERT INTO "aliases" VALUES (418,61,NULL,'Ethane, 1,1,1-trichloro-, HCFC-140',0,NULL,NULL,NULL,'ethane, 1,1,1-trichloro-, hcfc-140');
INSERT INTO "aliases" VALUES (419,61,NULL,'1,1,1-トリクロロエタン',0,'ja',NULL,NULL,'1,1,1-トリクロロエタン');
INSERT INTO "aliases" VALUES (420,62,NULL,'Ethylene dichloride',0,NULL,NULL,NULL,'ethylene dichloride');
INSERT INTO "aliases" VALUES (421,62,NULL,'Ethane, 1,2-dichloro-',0,NULL,NULL,NULL,'ethane, 1,2-dichloro-');
INSERT INTO "aliases" VALUES (422,62,NULL,'1,2-ジクロロエタン',0,'ja',NULL,NULL,'1,2-ジクロロエタン');
INSERT INTO "aliases" VALUES (423,63,NULL,'Ethene, trichloro-',0,NULL,NULL,NULL,'ethene, trichloro-');
INSERT INTO "aliases" VALUES (424,63,NULL,'トリクロロエチレン',0,'ja',NULL,NULL,'トリクロロエチレン');
INSERT INTO "aliases" VALUES (425,64,NULL,'Perchloroethylene',0,NULL,NULL,NULL,'perchloroethylene');
INSERT INTO "aliases" VALUES (426,64,NULL,'Ethene, tetrachloro-',0,NULL,NULL,NULL,'ethene, tetrachloro-');
INSERT INTO "aliases" VALUES (427,64,NULL,'テトラクロロエチレン',0,'ja',NULL,NULL,'テトラクロロエチレン');
INSERT INTO "aliases" VALUES (428,65,NULL,'Ethene, chloro-',0,NULL,NULL,NULL,'ethene, chloro-');
INSERT INTO "aliases" VALUES (429,65,NULL,'VCM',0,NULL,NULL,NULL,'vcm');
INSERT INTO "aliases" VALUES (430,65,NULL,'塩化ビニル',0,'ja',NULL,NULL,'塩化ビニル');
INSERT INTO "aliases" VALUES (431,66,NULL,'Benzene, chloro-',0,NULL,NULL,NULL,'benzene, chloro-');
INSERT INTO "aliases" VALUES (432,66,NULL,'クロロベンゼン',0,'ja',NULL,NULL,'クロロベンゼン');
INSERT INTO "aliases" VALUES (433,67,NULL,'Benzene, hexachloro-',0,NULL,NULL,NULL,'benzene, hexachloro-');
INSERT INTO "aliases" VALUES (434,67,NULL,'HCB',0,NULL,NULL,NULL,'hcb');
INSERT INTO "aliases" VALUES (435,67,NULL,'ヘキサクロロベンゼン',0,'ja',NULL,NULL,'ヘキサクロロベンゼン');
INSERT INTO "aliases" VALUES (436,68,NULL,'PCB',0,NULL,NULL,NULL,'pcb');
INSERT INTO "aliases" VALUES (437,68,NULL,'PCBs',0,NULL,NULL,NULL,'pcbs');
INSERT INTO "aliases" VALUES (438,68,NULL,'ポリ塩化ビフェニル',0,'ja',NULL,NULL,'ポリ塩化ビフェニル');
INSERT INTO "aliases" VALUES (439,69,NULL,'TCDD',0,NULL,NULL,NULL,'tcdd');
INSERT INTO "aliases" VALUES (440,69,NULL,'Dioxin, 2,3,7,8 Tetrachlorodibenzo-p-',0,NULL,NULL,NULL,'dioxin, 2,3,7,8 tetrachlorodibenzo-p-');
INSERT INTO "aliases" VALUES (441,69,NULL,'2,3,7,8-四塩化ジベンゾ-パラ-ジオキシン',0,'ja',NULL,NULL,'2,3,7,8-四塩化ジベンゾ-パラ-ジオキシン');
INSERT INTO "aliases" VALUES (442,70,NULL,'Dioxins (unspecified)',0,NULL,NULL,NULL,'dioxins (unspecified)');
INSERT INTO "aliases" VALUES (443,70,NULL,'Dioxins and furans',0,NULL,NULL,NULL,'dioxins and furans');
INSERT INTO "aliases" VALUES (444,70,NULL,'ダイオキシン類',0,'ja',NULL,NULL,'ダイオキシン類');
INSERT INTO "aliases" VALUES (445,71,NULL,'エタン',0,'ja',NULL,NULL,'エタン');
INSERT INTO "aliases" VALUES (446,72,NULL,'プロパン',0,'ja',NULL,NULL,'プロパン');
INSERT INTO "aliases" VALUES (447,73,NULL,'n-Butane',0,NULL,NULL,NULL,'n-butane');
INSERT INTO "aliases" VALUES (448,73,NULL,'ブタン',0,'ja',NULL,NULL,'ブタン');
INSERT INTO "aliases" VALUES (449,74,NULL,'n-Pentane',0,NULL,NULL,NULL,'n-pentane');
INSERT INTO "aliases" VALUES (450,74,NULL,'ペンタン',0,'ja',NULL,NULL,'ペンタン');
INSERT INTO "aliases" VALUES (451,75,NULL,'n-Hexane',0,NULL,NULL,NULL,'n-hexane');
INSERT INTO "aliases" VALUES (452,75,NULL,'ヘキサン',0,'ja',NULL,NULL,'ヘキサン');
INSERT INTO "aliases" VALUES (453,76,NULL,'n-Heptane',0,NULL,NULL,NULL,'n-heptane');
INSERT INTO "aliases" VALUES (454,76,NULL,'ヘプタン',0,'ja',NULL,NULL,'ヘプタン');
INSERT INTO "aliases" VALUES (455,77,NULL,'シクロヘキサン',0,'ja',NULL,NULL,'シクロヘキサン');
INSERT INTO "aliases" VALUES (456,78,NULL,'Ethene',0,NULL,NULL,NULL,'ethene');
INSERT INTO "aliases" VALUES (457,78,NULL,'エチレン',0,'ja',NULL,NULL,'エチレン');
INSERT INTO "aliases" VALUES (458,79,NULL,'Propene',0,NULL,NULL,NULL,'propene');
INSERT INTO "aliases" VALUES (459,79,NULL,'プロピレン',0,'ja',NULL,NULL,'プロピレン');
INSERT INTO "aliases" VALUES (460,80,NULL,'Butadiene',0,NULL,NULL,NULL,'butadiene');
INSERT INTO "aliases" VALUES (461,80,NULL,'ブタジエン',0,'ja',NULL,NULL,'ブタジエン');
INSERT INTO "aliases" VALUES (462,81,NULL,'イソプレン',0,'ja',NULL,NULL,'イソプレン');
INSERT INTO "aliases" VALUES (463,82,NULL,'Ethyne',0,NULL,NULL,NULL,'ethyne');
INSERT INTO "aliases" VALUES (464,82,NULL,'アセチレン',0,'ja',NULL,NULL,'アセチレン');
INSERT INTO "aliases" VALUES (465,83,NULL,'ベンゼン',0,'ja',NULL,NULL,'ベンゼン');
INSERT INTO "aliases" VALUES (466,84,NULL,'トルエン',0,'ja',NULL,NULL,'トルエン');
INSERT INTO "aliases" VALUES (467,85,NULL,'Xylenes',0,NULL,NULL,NULL,'xylenes');
INSERT INTO "aliases" VALUES (468,85,NULL,'キシレン',0,'ja',NULL,NULL,'キシレン');
INSERT INTO "aliases" VALUES (469,86,NULL,'m-キシレン',0,'ja',NULL,NULL,'m-キシレン');
INSERT INTO "aliases" VALUES (470,87,NULL,'o-キシレン',0,'ja',NULL,NULL,'o-キシレン');
INSERT INTO "aliases" VALUES (471,88,NULL,'p-キシレン',0,'ja',NULL,NULL,'p-キシレン');
INSERT INTO "aliases" VALUES (472,89,NULL,'Benzene, ethyl-',0,NULL,NULL,NULL,'benzene, ethyl-');
INSERT INTO "aliases" VALUES (473,89,NULL,'エチルベンゼン',0,'ja',NULL,NULL,'エチルベンゼン');
INSERT INTO "aliases" VALUES (474,90,NULL,'スチレン',0,'ja',NULL,NULL,'スチレン');
INSERT INTO "aliases" VALUES (475,91,NULL,'クメン',0,'ja',NULL,NULL,'クメン');
INSERT INTO "aliases" VALUES (476,92,NULL,'ビフェニル',0,'ja',NULL,NULL,'ビフェニル');
INSERT INTO "aliases" VALUES (477,93,NULL,'ナフタレン',0,'ja',NULL,NULL,'ナフタレン');
INSERT INTO "aliases" VALUES (478,94,NULL,'アセナフテン',0,'ja',NULL,NULL,'アセナフテン');
INSERT INTO "aliases" VALUES (479,95,NULL,'アセナフチレン',0,'ja',NULL,NULL,'アセナフチレン');
INSERT INTO "aliases" VALUES (480,96,NULL,'アントラセン',0,'ja',NULL,NULL,'アントラセン');
INSERT INTO "aliases" VALUES (481,97,NULL,'フェナントレン',0,'ja',NULL,NULL,'フェナントレン');
INSERT INTO "aliases" VALUES (482,98,NULL,'フルオレン',0,'ja',NULL,NULL,'フルオレン');
INSERT INTO "aliases" VALUES (483,99,NULL,'フルオランテン',0,'ja',NULL,NULL,'フルオランテン');
INSERT INTO "aliases" VALUES (484,100,NULL,'ピレン',0,'ja',NULL,NULL,'ピレン');
INSERT INTO "aliases" VALUES (485,101,NULL,'クリセン',0,'ja',NULL,NULL,'クリセン');
INSERT INTO "aliases" VALUES (486,102,NULL,'Benzo(a)pyrene',0,NULL,NULL,NULL,'benzo(a)pyrene');
INSERT INTO "aliases" VALUES (487,102,NULL,'ベンゾ[a]ピレン',0,'ja',NULL,NULL,'ベンゾ[a]ピレン');
INSERT INTO "aliases" VALUES (488,103,NULL,'PAH',0,NULL,NULL,NULL,'pah');
INSERT INTO "aliases" VALUES (489,103,NULL,'PAHs',0,NULL,NULL,NULL,'pahs');
INSERT INTO "aliases" VALUES (490,103,NULL,'PAH, polycyclic aromatic hydrocarbons',0,NULL,NULL,NULL,'pah, polycyclic aromatic hydrocarbons');
INSERT INTO "aliases" VALUES (491,103,NULL,'多環芳香族炭化水素',0,'ja',NULL,NULL,'多環芳香族炭化水素');
INSERT INTO "aliases" VALUES (492,104,NULL,'メタノール',0,'ja',NULL,NULL,'メタノール');
INSERT INTO "aliases" VALUES (493,105,NULL,'エタノール',0,'ja',NULL,NULL,'エタノール');
INSERT INTO "aliases" VALUES (494,106,NULL,'2-Propanol',0,NULL,NULL,NULL,'2-propanol');
INSERT INTO "aliases" VALUES (495,106,NULL,'イソプロパノール',0,'ja',NULL,NULL,'イソプロパノール');
INSERT INTO "aliases" VALUES (496,107,NULL,'エチレングリコール',0,'ja',NULL,NULL,'エチレングリコール');
INSERT INTO "aliases" VALUES (497,108,NULL,'エチレンオキシド',0,'ja',NULL,NULL,'エチレンオキシド');
INSERT INTO "aliases" VALUES (498,109,NULL,'フェノール',0,'ja',NULL,NULL,'フェノール');
INSERT INTO "aliases" VALUES (499,110,NULL,'ホルムアルデヒド',0,'ja',NULL,NULL,'ホルムアルデヒド');
INSERT INTO "aliases" VALUES (500,111,NULL,'アセトアルデヒド',0,'ja',NULL,NULL,'アセトアルデヒド');
INSERT INTO "aliases" VALUES (501,112,NULL,'Propanal',0,NULL,NULL,NULL,'propanal');
INSERT INTO "aliases" VALUES (502,112,NULL,'プロピオンアルデヒド',0,'ja',NULL,NULL,'プロピオンアルデヒド');
INSERT INTO "aliases" VALUES (503,113,NULL,'アクロレイン',0,'ja',NULL,NULL,'アクロレイン');
INSERT INTO "aliases" VALUES (504,114,NULL,'アセトン',0,'ja',NULL,NULL,'アセトン');
INSERT INTO "aliases" VALUES (505,115,NULL,'MEK',0,NULL,NULL,NULL,'mek');
INSERT INTO "aliases" VALUES (506,115,NULL,'2-Butanone',0,NULL,NULL,NULL,'2-butanone');
INSERT INTO "aliases" VALUES (507,115,NULL,'メチルエチルケトン',0,'ja',NULL,NULL,'メチルエチルケトン');
INSERT INTO "aliases" VALUES (508,116,NULL,'ギ酸',0,'ja',NULL,NULL,'ギ酸');
INSERT INTO "aliases" VALUES (509,117,NULL,'酢酸',0,'ja',NULL,NULL,'酢酸');
INSERT INTO "aliases" VALUES (510,118,NULL,'安息香酸',0,'ja',NULL,NULL,'安息香酸');
INSERT INTO "aliases" VALUES (511,119,NULL,'酢酸エチル',0,'ja',NULL,NULL,'酢酸エチル');
INSERT INTO "aliases" VALUES (512,120,NULL,'アクリロニトリル',0,'ja',NULL,NULL,'アクリロニトリル');
INSERT INTO "aliases" VALUES (513,121,NULL,'MTBE',0,NULL,NULL,NULL,'mtbe');
INSERT INTO "aliases" VALUES (514,121,NULL,'t-Butyl methyl ether',0,NULL,NULL,NULL,'t-butyl methyl ether');
INSERT INTO "aliases" VALUES (515,121,NULL,'メチル-t-ブチルエーテル',0,'ja',NULL,NULL,'メチル-t-ブチルエーテル');
INSERT INTO "aliases" VALUES (516,122,NULL,'VOC',0,NULL,NULL,NULL,'voc');
INSERT INTO "aliases" VALUES (517,122,NULL,'VOCs',0,NULL,NULL,NULL,'vocs');
INSERT INTO "aliases" VALUES (518,122,NULL,'VOC, volatile organic compounds',0,NULL,NULL,NULL,'voc, volatile organic compounds');
INSERT INTO "aliases" VALUES (519,122,NULL,'揮発性有機化合物',0,'ja',NULL,NULL,'揮発性有機化合物');
INSERT INTO "aliases" VALUES (520,123,NULL,'NMVOC',0,NULL,NULL,NULL,'nmvoc');
INSERT INTO "aliases" VALUES (521,123,NULL,'NMVOC, non-methane volatile organic compounds',0,NULL,NULL,NULL,'nmvoc, non-methane volatile organic compounds');
INSERT INTO "aliases" VALUES (522,123,NULL,'NMVOC, non-methane volatile organic compounds, unspecified origin',0,NULL,NULL,NULL,'nmvoc, non-methane volatile organic compounds, unspecified origin');
INSERT INTO "aliases" VALUES (523,123,NULL,'非メタン揮発性有機化合物',0,'ja',NULL,NULL,'非メタン揮発性有機化合物');
INSERT INTO "aliases" VALUES (524,124,NULL,'HC',0,NULL,NULL,NULL,'hc');
INSERT INTO "aliases" VALUES (525,124,NULL,'Hydrocarbons, unspecified',0,NULL,NULL,NULL,'hydrocarbons, unspecified');
INSERT INTO "aliases" VALUES (526,124,NULL,'炭化水素',0,'ja',NULL,NULL,'炭化水素');
INSERT INTO "aliases" VALUES (527,125,NULL,'PM',0,NULL,NULL,NULL,'pm');
INSERT INTO "aliases" VALUES (528,125,NULL,'Dust',0,NULL,NULL,NULL,'dust');
INSERT INTO "aliases" VALUES (529,125,NULL,'Particulates',0,NULL,NULL,NULL,'particulates');
INSERT INTO "aliases" VALUES (530,125,NULL,'Particulates, unspecified',0,NULL,NULL,NULL,'particulates, unspecified');
INSERT INTO "aliases" VALUES (531,125,NULL,'粒子状物質',0,NULL,NULL,NULL,'粒子状物質');
INSERT INTO "aliases" VALUES (532,125,NULL,'煤塵',0,NULL,NULL,NULL,'煤塵');
INSERT INTO "aliases" VALUES (533,125,NULL,'ばいじん',0,'ja',NULL,NULL,'ばいじん');
INSERT INTO "aliases" VALUES (534,126,NULL,'PM2.5',0,NULL,NULL,NULL,'pm2.5');
INSERT INTO "aliases" VALUES (535,126,NULL,'Particulates, < 2.5 um',0,NULL,NULL,NULL,'particulates, < 2.5 um');
INSERT INTO "aliases" VALUES (536,126,NULL,'Particulate matter, ≤ 2.5μm',0,NULL,NULL,NULL,'particulate matter, ≤ 2.5μm');
INSERT INTO "aliases" VALUES (537,126,NULL,'Particles (PM2.5)',0,NULL,NULL,NULL,'particles (pm2.5)');
INSERT INTO "aliases" VALUES (538,126,NULL,'微小粒子状物質',0,'ja',NULL,NULL,'微小粒子状物質');
INSERT INTO "aliases" VALUES (539,127,NULL,'PM10',0,NULL,NULL,NULL,'pm10');
INSERT INTO "aliases" VALUES (540,127,NULL,'Particulates, < 10 um',0,NULL,NULL,NULL,'particulates, < 10 um');
INSERT INTO "aliases" VALUES (541,127,NULL,'Particulate matter, ≤ 10μm',0,NULL,NULL,NULL,'particulate matter, ≤ 10μm');
INSERT INTO "aliases" VALUES (542,127,NULL,'Particles (PM10)',0,NULL,NULL,NULL,'particles (pm10)');
INSERT INTO "aliases" VALUES (543,127,NULL,'粒子状物質(10μm以下)',0,'ja',NULL,NULL,'粒子状物質(10μm以下)');
INSERT INTO "aliases" VALUES (544,128,NULL,'Particulates, > 2.5 um, and < 10um',0,NULL,NULL,NULL,'particulates, > 2.5 um, and < 10um');
INSERT INTO "aliases" VALUES (545,128,NULL,'Particulate matter, > 2.5μm and ≤ 10μm',0,NULL,NULL,NULL,'particulate matter, > 2.5μm and ≤ 10μm');
INSERT INTO "aliases" VALUES (546,128,NULL,'Particles (PM2.5 - PM10)',0,NULL,NULL,NULL,'particles (pm2.5 - pm10)');
INSERT INTO "aliases" VALUES (547,128,NULL,'粒子状物質(2.5~10μm)',0,'ja',NULL,NULL,'粒子状物質(2.5~10μm)');
INSERT INTO "aliases" VALUES (548,129,NULL,'Particulates, > 10 um',0,NULL,NULL,NULL,'particulates, > 10 um');
INSERT INTO "aliases" VALUES (549,129,NULL,'Particulate matter, > 10μm',0,NULL,NULL,NULL,'particulate matter, > 10μm');
INSERT INTO "aliases" VALUES (550,129,NULL,'粒子状物質(10μm超)',0,'ja',NULL,NULL,'粒子状物質(10μm超)');
INSERT INTO "aliases" VALUES (551,130,NULL,'BOD',0,NULL,NULL,NULL,'bod');
INSERT INTO "aliases" VALUES (552,130,NULL,'BOD5',0,NULL,NULL,NULL,'bod5');
INSERT INTO "aliases" VALUES (553,130,NULL,'Biological oxygen demand',0,NULL,NULL,NULL,'biological oxygen demand');
INSERT INTO "aliases" VALUES (554,130,NULL,'BOD5, Biological Oxygen Demand',0,NULL,NULL,NULL,'bod5, biological oxygen demand');
INSERT INTO "aliases" VALUES (555,130,NULL,'生物化学的酸素要求量',0,'ja',NULL,NULL,'生物化学的酸素要求量');
INSERT INTO "aliases" VALUES (556,131,NULL,'COD',0,NULL,NULL,NULL,'cod');
INSERT INTO "aliases" VALUES (557,131,NULL,'COD, Chemical Oxygen Demand',0,NULL,NULL,NULL,'cod, chemical oxygen demand');
INSERT INTO "aliases" VALUES (558,131,NULL,'化学需氧量',0,NULL,NULL,NULL,'化学需氧量');
INSERT INTO "aliases" VALUES (559,131,NULL,'化学的酸素要求量',0,'ja',NULL,NULL,'化学的酸素要求量');
INSERT INTO "aliases" VALUES (560,132,NULL,'TOC',0,NULL,NULL,NULL,'toc');
INSERT INTO "aliases" VALUES (561,132,NULL,'TOC, Total Organic Carbon',0,NULL,NULL,NULL,'toc, total organic carbon');
INSERT INTO "aliases" VALUES (562,132,NULL,'全有機炭素',0,'ja',NULL,NULL,'全有機炭素');
INSERT INTO "aliases" VALUES (563,133,NULL,'DOC',0,NULL,NULL,NULL,'doc');
INSERT INTO "aliases" VALUES (564,133,NULL,'DOC, Dissolved Organic Carbon',0,NULL,NULL,NULL,'doc, dissolved organic carbon');
INSERT INTO "aliases" VALUES (565,133,NULL,'溶存有機炭素',0,'ja',NULL,NULL,'溶存有機炭素');
INSERT INTO "aliases" VALUES (566,134,NULL,'AOX',0,NULL,NULL,NULL,'aox');
INSERT INTO "aliases" VALUES (567,134,NULL,'AOX, Adsorbable Organic Halogen as Cl',0,NULL,NULL,NULL,'aox, adsorbable organic halogen as cl');
INSERT INTO "aliases" VALUES (568,134,NULL,'吸着性有機ハロゲン',0,'ja',NULL,NULL,'吸着性有機ハロゲン');
INSERT INTO "aliases" VALUES (569,135,NULL,'SS',0,NULL,NULL,NULL,'ss');
INSERT INTO "aliases" VALUES (570,135,NULL,'TSS',0,NULL,NULL,NULL,'tss');
INSERT INTO "aliases" VALUES (571,135,NULL,'Total suspended solids',0,NULL,NULL,NULL,'total suspended solids');
INSERT INTO "aliases" VALUES (572,135,NULL,'Suspended solids, unspecified',0,NULL,NULL,NULL,'suspended solids, unspecified');
INSERT INTO "aliases" VALUES (573,135,NULL,'浮遊物質',0,'ja',NULL,NULL,'浮遊物質');
INSERT INTO "aliases" VALUES (574,136,NULL,'TDS',0,NULL,NULL,NULL,'tds');
INSERT INTO "aliases" VALUES (575,136,NULL,'Total dissolved solids',0,NULL,NULL,NULL,'total dissolved solids');
INSERT INTO "aliases" VALUES (576,136,NULL,'溶解性物質',0,'ja',NULL,NULL,'溶解性物質');
INSERT INTO "aliases" VALUES (577,137,NULL,'Oil and grease',0,NULL,NULL,NULL,'oil and grease');
INSERT INTO "aliases" VALUES (578,137,NULL,'Oils, unspecified',0,NULL,NULL,NULL,'oils, unspecified');
INSERT INTO "aliases" VALUES (579,137,NULL,'n-ヘキサン抽出物質',0,NULL,NULL,NULL,'n-ヘキサン抽出物質');
INSERT INTO "aliases" VALUES (580,137,NULL,'油分',0,'ja',NULL,NULL,'油分');
INSERT INTO "aliases" VALUES (581,138,NULL,'T-N',0,NULL,NULL,NULL,'t-n');
INSERT INTO "aliases" VALUES (582,138,NULL,'Total N',0,NULL,NULL,NULL,'total n');
INSERT INTO "aliases" VALUES (583,138,NULL,'Nitrogen, total',0,NULL,NULL,NULL,'nitrogen, total');
INSERT INTO "aliases" VALUES (584,138,NULL,'全窒素',0,'ja',NULL,NULL,'全窒素');
INSERT INTO "aliases" VALUES (585,139,NULL,'T-P',0,NULL,NULL,NULL,'t-p');
INSERT INTO "aliases" VALUES (586,139,NULL,'Total P',0,NULL,NULL,NULL,'total p');
INSERT INTO "aliases" VALUES (587,139,NULL,'Phosphorus, total',0,NULL,NULL,NULL,'phosphorus, total');
INSERT INTO "aliases" VALUES (588,139,NULL,'全りん',0,NULL,NULL,NULL,'全りん');
INSERT INTO "aliases" VALUES (589,139,NULL,'全リン',0,'ja',NULL,NULL,'全リン');
INSERT INTO "aliases" VALUES (590,140,NULL,'NO3-',0,NULL,NULL,NULL,'no3-');
INSERT INTO "aliases" VALUES (591,140,NULL,'硝酸イオン',0,'ja',NULL,NULL,'硝酸イオン');
INSERT INTO "aliases" VALUES (592,141,NULL,'NO2-',0,NULL,NULL,NULL,'no2-');
INSERT INTO "aliases" VALUES (593,141,NULL,'亜硝酸イオン',0,'ja',NULL,NULL,'亜硝酸イオン');
INSERT INTO "aliases" VALUES (594,142,NULL,'リン酸イオン',0,'ja',NULL,NULL,'リン酸イオン');
INSERT INTO "aliases" VALUES (595,143,NULL,'Sulphate',0,NULL,NULL,NULL,'sulphate');
INSERT INTO "aliases" VALUES (596,143,NULL,'硫酸イオン',0,'ja',NULL,NULL,'硫酸イオン');
INSERT INTO "aliases" VALUES (597,144,NULL,'Sulphide',0,NULL,NULL,NULL,'sulphide');
INSERT INTO "aliases" VALUES (598,144,NULL,'硫化物イオン',0,'ja',NULL,NULL,'硫化物イオン');
INSERT INTO "aliases" VALUES (599,145,NULL,'塩化物イオン',0,'ja',NULL,NULL,'塩化物イオン');
INSERT INTO "aliases" VALUES (600,146,NULL,'フッ化物イオン',0,'ja',NULL,NULL,'フッ化物イオン');
INSERT INTO "aliases" VALUES (601,147,NULL,'臭化物イオン',0,'ja',NULL,NULL,'臭化物イオン');
INSERT INTO "aliases" VALUES (602,148,NULL,'シアン化物イオン',0,'ja',NULL,NULL,'シアン化物イオン');
INSERT INTO "aliases" VALUES (603,149,NULL,'Al',0,NULL,NULL,NULL,'al');
INSERT INTO "aliases" VALUES (604,149,NULL,'Aluminum',0,NULL,NULL,NULL,'aluminum');
INSERT INTO "aliases" VALUES (605,149,NULL,'アルミニウム',0,'ja',NULL,NULL,'アルミニウム');
INSERT INTO "aliases" VALUES (606,150,NULL,'Sb',0,NULL,NULL,NULL,'sb');
INSERT INTO "aliases" VALUES (607,150,NULL,'アンチモン',0,'ja',NULL,NULL,'アンチモン');
INSERT INTO "aliases" VALUES (608,151,NULL,'As',0,NULL,NULL,NULL,'as');
INSERT INTO "aliases" VALUES (609,151,NULL,'砒素',0,NULL,NULL,NULL,'砒素');
INSERT INTO "aliases" VALUES (610,151,NULL,'ヒ素',0,'ja',NULL,NULL,'ヒ素');
INSERT INTO "aliases" VALUES (611,152,NULL,'Ba',0,NULL,NULL,NULL,'ba');
INSERT INTO "aliases" VALUES (612,152,NULL,'バリウム',0,'ja',NULL,NULL,'バリウム');
INSERT INTO "aliases" VALUES (613,153,NULL,'Be',0,NULL,NULL,NULL,'be');
INSERT INTO "aliases" VALUES (614,153,NULL,'ベリリウム',0,'ja',NULL,NULL,'ベリリウム');
INSERT INTO "aliases" VALUES (615,154,NULL,'B',0,NULL,NULL,NULL,'b');
INSERT INTO "aliases" VALUES (616,154,NULL,'ホウ素',0,'ja',NULL,NULL,'ホウ素');
INSERT INTO "aliases" VALUES (617,155,NULL,'臭素',0,'ja',NULL,NULL,'臭素');
INSERT INTO "aliases" VALUES (618,156,NULL,'Cd',0,NULL,NULL,NULL,'cd');
INSERT INTO "aliases" VALUES (619,156,NULL,'カドミウム',0,'ja',NULL,NULL,'カドミウム');
INSERT INTO "aliases" VALUES (620,157,NULL,'Ca',0,NULL,NULL,NULL,'ca');
INSERT INTO "aliases" VALUES (621,157,NULL,'カルシウム',0,'ja',NULL,NULL,'カルシウム');
INSERT INTO "aliases" VALUES (622,158,NULL,'Cl2',0,NULL,NULL,NULL,'cl2');
INSERT INTO "aliases" VALUES (623,158,NULL,'塩素',0,'ja',NULL,NULL,'塩素');
INSERT INTO "aliases" VALUES (624,159,NULL,'Cr',0,NULL,NULL,NULL,'cr');
INSERT INTO "aliases" VALUES (625,159,NULL,'全クロム',0,NULL,NULL,NULL,'全クロム');
INSERT INTO "aliases" VALUES (626,159,NULL,'クロム',0,'ja',NULL,NULL,'クロム');
INSERT INTO "aliases" VALUES (627,160,NULL,'Cr(III)',0,NULL,NULL,NULL,'cr(iii)');
INSERT INTO "aliases" VALUES (628,160,NULL,'Chromium(III)',0,NULL,NULL,NULL,'chromium(iii)');
INSERT INTO "aliases" VALUES (629,160,NULL,'Chromium (III)',0,NULL,NULL,NULL,'chromium (iii)');
INSERT INTO "aliases" VALUES (630,160,NULL,'三価クロム',0,'ja',NULL,NULL,'三価クロム');
INSERT INTO "aliases" VALUES (631,161,NULL,'Cr(VI)',0,NULL,NULL,NULL,'cr(vi)');
INSERT INTO "aliases" VALUES (632,161,NULL,'Chromium(VI)',0,NULL,NULL,NULL,'chromium(vi)');
INSERT INTO "aliases" VALUES (633,161,NULL,'Chromium (VI)',0,NULL,NULL,NULL,'chromium (vi)');
INSERT INTO "aliases" VALUES (634,161,NULL,'Hexavalent chromium',0,NULL,NULL,NULL,'hexavalent chromium');
INSERT INTO "aliases" VALUES (635,161,NULL,'六価クロム',0,'ja',NULL,NULL,'六価クロム');
INSERT INTO "aliases" VALUES (636,162,NULL,'Co',0,NULL,NULL,NULL,'co');
INSERT INTO "aliases" VALUES (637,162,NULL,'コバルト',0,'ja',NULL,NULL,'コバルト');
INSERT INTO "aliases" VALUES (638,163,NULL,'Cu',0,NULL,NULL,NULL,'cu');
INSERT INTO "aliases" VALUES (639,163,NULL,'銅',0,'ja',NULL,NULL,'銅');
INSERT INTO "aliases" VALUES (640,164,NULL,'フッ素',0,'ja',NULL,NULL,'フッ素');
INSERT INTO "aliases" VALUES (641,165,NULL,'Au',0,NULL,NULL,NULL,'au');
INSERT INTO "aliases" VALUES (642,165,NULL,'金',0,'ja',NULL,NULL,'金');
INSERT INTO "aliases" VALUES (643,166,NULL,'H2',0,NULL,NULL,NULL,'h2');
INSERT INTO "aliases" VALUES (644,166,NULL,'水素',0,'ja',NULL,NULL,'水素');
INSERT INTO "aliases" VALUES (645,167,NULL,'Fe',0,NULL,NULL,NULL,'fe');
INSERT INTO "aliases" VALUES (646,167,NULL,'鉄',0,'ja',NULL,NULL,'鉄');
INSERT INTO "aliases" VALUES (647,168,NULL,'Pb',0,NULL,NULL,NULL,'pb');
INSERT INTO "aliases" VALUES (648,168,NULL,'鉛',0,'ja',NULL,NULL,'鉛');
INSERT INTO "aliases" VALUES (649,169,NULL,'Li',0,NULL,NULL,NULL,'li');
INSERT INTO "aliases" VALUES (650,169,NULL,'リチウム',0,'ja',NULL,NULL,'リチウム');
INSERT INTO "aliases" VALUES (651,170,NULL,'Mg',0,NULL,NULL,NULL,'mg');
INSERT INTO "aliases" VALUES (652,170,NULL,'マグネシウム',0,'ja',NULL,NULL,'マグネシウム');
INSERT INTO "aliases" VALUES (653,171,NULL,'Mn',0,NULL,NULL,NULL,'mn');
INSERT INTO "aliases" VALUES (654,171,NULL,'マンガン',0,'ja',NULL,NULL,'マンガン');
INSERT INTO "aliases" VALUES (655,172,NULL,'Hg',0,NULL,NULL,NULL,'hg');
INSERT INTO "aliases" VALUES (656,172,NULL,'総水銀',0,NULL,NULL,NULL,'総水銀');
INSERT INTO "aliases" VALUES (657,172,NULL,'水銀',0,'ja',NULL,NULL,'水銀');
INSERT INTO "aliases" VALUES (658,173,NULL,'Mo',0,NULL,NULL,NULL,'mo');
INSERT INTO "aliases" VALUES (659,173,NULL,'モリブデン',0,'ja',NULL,NULL,'モリブデン');
INSERT INTO "aliases" VALUES (660,174,NULL,'Ni',0,NULL,NULL,NULL,'ni');
INSERT INTO "aliases" VALUES (661,174,NULL,'ニッケル',0,'ja',NULL,NULL,'ニッケル');
INSERT INTO "aliases" VALUES (662,175,NULL,'N2',0,NULL,NULL,NULL,'n2');
INSERT INTO "aliases" VALUES (663,175,NULL,'窒素',0,'ja',NULL,NULL,'窒素');
INSERT INTO "aliases" VALUES (664,176,NULL,'O2',0,NULL,NULL,NULL,'o2');
INSERT INTO "aliases" VALUES (665,176,NULL,'酸素',0,'ja',NULL,NULL,'酸素');
INSERT INTO "aliases" VALUES (666,177,NULL,'リン',0,'ja',NULL,NULL,'リン');
INSERT INTO "aliases" VALUES (667,178,NULL,'Pt',0,NULL,NULL,NULL,'pt');
INSERT INTO "aliases" VALUES (668,178,NULL,'白金',0,'ja',NULL,NULL,'白金');
INSERT INTO "aliases" VALUES (669,179,NULL,'カリウム',0,'ja',NULL,NULL,'カリウム');
INSERT INTO "aliases" VALUES (670,180,NULL,'Se',0,NULL,NULL,NULL,'se');
INSERT INTO "aliases" VALUES (671,180,NULL,'セレン',0,'ja',NULL,NULL,'セレン');
INSERT INTO "aliases" VALUES (672,181,NULL,'Si',0,NULL,NULL,NULL,'si');
INSERT INTO "aliases" VALUES (673,181,NULL,'ケイ素',0,'ja',NULL,NULL,'ケイ素');
INSERT INTO "aliases" VALUES (674,182,NULL,'Ag',0,NULL,NULL,NULL,'ag');
INSERT INTO "aliases" VALUES (675,182,NULL,'銀',0,'ja',NULL,NULL,'銀');
INSERT INTO "aliases" VALUES (676,183,NULL,'Na',0,NULL,NULL,NULL,'na');
INSERT INTO "aliases" VALUES (677,183,NULL,'ナトリウム',0,'ja',NULL,NULL,'ナトリウム');
INSERT INTO "aliases" VALUES (678,184,NULL,'Sr',0,NULL,NULL,NULL,'sr');
INSERT INTO "aliases" VALUES (679,184,NULL,'ストロンチウム',0,'ja',NULL,NULL,'ストロンチウム');
INSERT INTO "aliases" VALUES (680,185,NULL,'Sulphur',0,NULL,NULL,NULL,'sulphur');
INSERT INTO "aliases" VALUES (681,185,NULL,'硫黄',0,'ja',NULL,NULL,'硫黄');
INSERT INTO "aliases" VALUES (682,186,NULL,'Tl',0,NULL,NULL,NULL,'tl');
INSERT INTO "aliases" VALUES (683,186,NULL,'タリウム',0,'ja',NULL,NULL,'タリウム');
INSERT INTO "aliases" VALUES (684,187,NULL,'Sn',0,NULL,NULL,NULL,'sn');
INSERT INTO "aliases" VALUES (685,187,NULL,'スズ',0,'ja',NULL,NULL,'スズ');
INSERT INTO "aliases" VALUES (686,188,NULL,'Ti',0,NULL,NULL,NULL,'ti');
INSERT INTO "aliases" VALUES (687,188,NULL,'チタン',0,'ja',NULL,NULL,'チタン');
INSERT INTO "aliases" VALUES (688,189,NULL,'Uranium, in ground',0,NULL,NULL,NULL,'uranium, in ground');
INSERT INTO "aliases" VALUES (689,189,NULL,'ウラン',0,'ja',NULL,NULL,'ウラン');
INSERT INTO "aliases" VALUES (690,190,NULL,'バナジウム',0,'ja',NULL,NULL,'バナジウム');
INSERT INTO "aliases" VALUES (691,191,NULL,'Zn',0,NULL,NULL,NULL,'zn');
INSERT INTO "aliases" VALUES (692,191,NULL,'亜鉛',0,'ja',NULL,NULL,'亜鉛');
INSERT INTO "aliases" VALUES (693,192,NULL,'Ra-226',0,NULL,NULL,NULL,'ra-226');
INSERT INTO "aliases" VALUES (694,192,NULL,'ラジウム226',0,'ja',NULL,NULL,'ラジウム226');
INSERT INTO "aliases" VALUES (695,193,NULL,'Rn-222',0,NULL,NULL,NULL,'rn-222');
INSERT INTO "aliases" VALUES (696,193,NULL,'ラドン222',0,'ja',NULL,NULL,'ラドン222');
INSERT INTO "aliases" VALUES (697,194,NULL,'H2O',0,NULL,NULL,NULL,'h2o');
INSERT INTO "aliases" VALUES (698,194,NULL,'水',0,'ja',NULL,NULL,'水');
INSERT INTO "aliases" VALUES (699,195,NULL,'Fresh water',0,NULL,NULL,NULL,'fresh water');
INSERT INTO "aliases" VALUES (700,195,NULL,'淡水',0,'ja',NULL,NULL,'淡水');
INSERT INTO "aliases" VALUES (701,196,NULL,'Sea water',0,NULL,NULL,NULL,'sea water');
INSERT INTO "aliases" VALUES (702,196,NULL,'Seawater',0,NULL,NULL,NULL,'seawater');
INSERT INTO "aliases" VALUES (703,196,NULL,'Water, salt, ocean',0,NULL,NULL,NULL,'water, salt, ocean');
INSERT INTO "aliases" VALUES (704,196,NULL,'海水',0,'ja',NULL,NULL,'海水');
INSERT INTO "aliases" VALUES (705,197,NULL,'Cooling water',0,NULL,NULL,NULL,'cooling water');
INSERT INTO "aliases" VALUES (706,197,NULL,'Water, cooling, unspecified natural origin',0,NULL,NULL,NULL,'water, cooling, unspecified natural origin');
INSERT INTO "aliases" VALUES (707,197,NULL,'冷却水',0,'ja',NULL,NULL,'冷却水');
INSERT INTO "aliases" VALUES (708,198,NULL,'水道水',0,NULL,NULL,NULL,'水道水');
INSERT INTO "aliases" VALUES (709,198,NULL,'上水',0,'ja',NULL,NULL,'上水');
INSERT INTO "aliases" VALUES (710,199,NULL,'工業用水',0,'ja',NULL,NULL,'工業用水');
INSERT INTO "aliases" VALUES (711,200,NULL,'Oil, crude',0,NULL,NULL,NULL,'oil, crude');
INSERT INTO "aliases" VALUES (712,200,NULL,'Oil, crude, in ground',0,NULL,NULL,NULL,'oil, crude, in ground');
INSERT INTO "aliases" VALUES (713,200,NULL,'原油',0,'ja',NULL,NULL,'原油');
INSERT INTO "aliases" VALUES (714,201,NULL,'Gas, natural',0,NULL,NULL,NULL,'gas, natural');
INSERT INTO "aliases" VALUES (715,201,NULL,'Gas, natural, in ground',0,NULL,NULL,NULL,'gas, natural, in ground');
INSERT INTO "aliases" VALUES (716,201,NULL,'天然气',0,NULL,NULL,NULL,'天然气');
INSERT INTO "aliases" VALUES (717,201,NULL,'天然ガス',0,'ja',NULL,NULL,'天然ガス');
INSERT INTO "aliases" VALUES (718,202,NULL,'Coal, hard',0,NULL,NULL,NULL,'coal, hard');
INSERT INTO "aliases" VALUES (719,202,NULL,'Coal, hard, unspecified, in ground',0,NULL,NULL,NULL,'coal, hard, unspecified, in ground');
INSERT INTO "aliases" VALUES (720,202,NULL,'石炭',0,'ja',NULL,NULL,'石炭');
INSERT INTO "aliases" VALUES (721,203,NULL,'Bituminous coal',0,NULL,NULL,NULL,'bituminous coal');
INSERT INTO "aliases" VALUES (722,203,NULL,'瀝青炭',0,'ja',NULL,NULL,'瀝青炭');
INSERT INTO "aliases" VALUES (723,204,NULL,'Anthracite',0,NULL,NULL,NULL,'anthracite');
INSERT INTO "aliases" VALUES (724,204,NULL,'無煙炭',0,'ja',NULL,NULL,'無煙炭');
INSERT INTO "aliases" VALUES (725,205,NULL,'Brown coal',0,NULL,NULL,NULL,'brown coal');
INSERT INTO "aliases" VALUES (726,205,NULL,'Coal, brown',0,NULL,NULL,NULL,'coal, brown');
INSERT INTO "aliases" VALUES (727,205,NULL,'Coal, brown, in ground',0,NULL,NULL,NULL,'coal, brown, in ground');
INSERT INTO "aliases" VALUES (728,205,NULL,'Coal, lignite',0,NULL,NULL,NULL,'coal, lignite');
INSERT INTO "aliases" VALUES (729,205,NULL,'褐炭',0,'ja',NULL,NULL,'褐炭');
INSERT INTO "aliases" VALUES (730,206,NULL,'Peat, in ground',0,NULL,NULL,NULL,'peat, in ground');
INSERT INTO "aliases" VALUES (731,206,NULL,'泥炭',0,'ja',NULL,NULL,'泥炭');
INSERT INTO "aliases" VALUES (732,207,NULL,'鉄鉱石',0,'ja',NULL,NULL,'鉄鉱石');
INSERT INTO "aliases" VALUES (733,208,NULL,'ボーキサイト',0,'ja',NULL,NULL,'ボーキサイト');
INSERT INTO "aliases" VALUES (734,209,NULL,'Limestone, in ground',0,NULL,NULL,NULL,'limestone, in ground');
INSERT INTO "aliases" VALUES (735,209,NULL,'石灰石',0,'ja',NULL,NULL,'石灰石');
INSERT INTO "aliases" VALUES (736,210,NULL,'Dolomite, in ground',0,NULL,NULL,NULL,'dolomite, in ground');
INSERT INTO "aliases" VALUES (737,210,NULL,'ドロマイト',0,'ja',NULL,NULL,'ドロマイト');
INSERT INTO "aliases" VALUES (738,211,NULL,'Gypsum, in ground',0,NULL,NULL,NULL,'gypsum, in ground');
INSERT INTO "aliases" VALUES (739,211,NULL,'石膏',0,'ja',NULL,NULL,'石膏');
INSERT INTO "aliases" VALUES (740,212,NULL,'Clay, unspecified, in ground',0,NULL,NULL,NULL,'clay, unspecified, in ground');
INSERT INTO "aliases" VALUES (741,212,NULL,'粘土',0,'ja',NULL,NULL,'粘土');
INSERT INTO "aliases" VALUES (742,213,NULL,'Sand, unspecified, in ground',0,NULL,NULL,NULL,'sand, unspecified, in ground');
INSERT INTO "aliases" VALUES (743,213,NULL,'砂',0,'ja',NULL,NULL,'砂');
INSERT INTO "aliases" VALUES (744,214,NULL,'Gravel, in ground',0,NULL,NULL,NULL,'gravel, in ground');
INSERT INTO "aliases" VALUES (745,214,NULL,'砂利',0,'ja',NULL,NULL,'砂利');
INSERT INTO "aliases" VALUES (746,215,NULL,'NaCl',0,NULL,NULL,NULL,'nacl');
INSERT INTO "aliases" VALUES (747,215,NULL,'Sodium chloride, in ground',0,NULL,NULL,NULL,'sodium chloride, in ground');
INSERT INTO "aliases" VALUES (748,215,NULL,'Rock salt',0,NULL,NULL,NULL,'rock salt');
INSERT INTO "aliases" VALUES (749,215,NULL,'食塩',0,NULL,NULL,NULL,'食塩');
INSERT INTO "aliases" VALUES (750,215,NULL,'塩化ナトリウム',0,'ja',NULL,NULL,'塩化ナトリウム');
INSERT INTO "aliases" VALUES (751,216,NULL,'Heat, waste',0,NULL,NULL,NULL,'heat, waste');
INSERT INTO "aliases" VALUES (752,216,NULL,'廃熱',0,'ja',NULL,NULL,'廃熱');
INSERT INTO "aliases" VALUES (753,217,NULL,'電気',0,NULL,NULL,NULL,'電気');
INSERT INTO "aliases" VALUES (754,217,NULL,'購入電力',0,NULL,NULL,NULL,'購入電力');
INSERT INTO "aliases" VALUES (755,217,NULL,'电力',0,NULL,NULL,NULL,'电力');
INSERT INTO "aliases" VALUES (756,217,NULL,'Electric power',0,NULL,NULL,NULL,'electric power');
INSERT INTO "aliases" VALUES (757,217,NULL,'電力',0,'ja',NULL,NULL,'電力');
INSERT INTO "aliases" VALUES (758,218,NULL,'蒸汽',0,NULL,NULL,NULL,'蒸汽');
INSERT INTO "aliases" VALUES (759,218,NULL,'蒸気',0,'ja',NULL,NULL,'蒸気');
INSERT INTO "aliases" VALUES (760,219,NULL,'ナフサ',0,'ja',NULL,NULL,'ナフサ');
INSERT INTO "aliases" VALUES (761,220,NULL,'Petrol',0,NULL,NULL,NULL,'petrol');
INSERT INTO "aliases" VALUES (762,220,NULL,'揮発油',0,NULL,NULL,NULL,'揮発油');
INSERT INTO "aliases" VALUES (763,220,NULL,'ガソリン',0,'ja',NULL,NULL,'ガソリン');
INSERT INTO "aliases" VALUES (764,221,NULL,'灯油',0,'ja',NULL,NULL,'灯油');
INSERT INTO "aliases" VALUES (765,222,NULL,'Diesel oil',0,NULL,NULL,NULL,'diesel oil');
INSERT INTO "aliases" VALUES (766,222,NULL,'Diesel fuel',0,NULL,NULL,NULL,'diesel fuel');
INSERT INTO "aliases" VALUES (767,222,NULL,'軽油',0,'ja',NULL,NULL,'軽油');
INSERT INTO "aliases" VALUES (768,223,NULL,'A重油',0,'ja',NULL,NULL,'a重油');
INSERT INTO "aliases" VALUES (769,224,NULL,'C重油',0,'ja',NULL,NULL,'c重油');
INSERT INTO "aliases" VALUES (770,225,NULL,'LPG',0,NULL,NULL,NULL,'lpg');
INSERT INTO "aliases" VALUES (771,225,NULL,'液化石油ガス',0,'ja',NULL,NULL,'液化石油ガス');
INSERT INTO "aliases" VALUES (772,226,NULL,'LNG',0,NULL,NULL,NULL,'lng');
INSERT INTO "aliases" VALUES (773,226,NULL,'液化天然ガス',0,'ja',NULL,NULL,'液化天然ガス');
INSERT INTO "aliases" VALUES (774,227,NULL,'都市ガス',0,'ja',NULL,NULL,'都市ガス');
INSERT INTO "aliases" VALUES (775,228,NULL,'コークス',0,'ja',NULL,NULL,'コークス');
INSERT INTO "aliases" VALUES (776,191,NULL,'Kiln dust',0,NULL,NULL,NULL,'kiln dust');
INSERT INTO "collections" VALUES (1,'demo',1,'public','','2026-12-21 05:07:36.311712');
INSERT INTO "collections" VALUES (2,'lime-survey',1,'survey','Lime production, with illustrative figures','2026-12-21 05:07:36.404864');
INSERT INTO "collections" VALUES (3,'resins',1,'public','','2026-12-21 05:07:37.618887');
INSERT INTO "collections" VALUES (4,'whole',NULL,'public','','2026-12-21 05:07:37.836110');
INSERT INTO "collections" VALUES (5,'lime-survey-average',1,'public','','2026-12-21 05:07:37.994713');
INSERT INTO "file_chunks" VALUES ('e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434',0,X'28b52ffd6020386550000a5d80113f0073db066304a0aaaaaa6cffdbdefe4ffb54fb50bd2f023866b0f8d8bddd2bbde976a31479b26d394a9e384c549625981edfbe9ba023400ac8fbffbf950e21f90000010b01d1dff6db0ff57d9b3599f56f251f9d0ed5d3e19559db9a35865fa1daae098088f474da1700f5ce177456fbc1c412773a1dca5fe4c0c081061da97748490883d7d8b375c3d93df85a99bdee289f49775f52de259dbc6d90109290d7d8e31e5fd17ddd773a94dc6fb0a1bcfeb11943cf32750618454d559e7ef2ba6526eff509a1cdf57ae26f57ce4fee246c6bf7b63b9d0ed5bfe1d9718ef21d1f646ba87fc3cd559b3506c31cabedda7e56fb29adb8ed8fbcc61ea6cf711566b0a4b91361cfbd0fabede86b9e35ea230b5e638f56891dd68979bee1ad73da596d8d4a10740b9bf3c724afb1f79cd3d7dd970bdd170a8dbd8bff3af6f8fa72215ac5fdd8a9cc32b71da97ffa3ec871d77baf732dfaf4fde9bd41b9851a83c02d46f97efa323ace053ed1e1bc92ba66ebbba048c143030796192aa3102ba30e2b23aff0b077e7a56ef1630f3d8db3e94c93010720d6a4a91a80ae69c399501c9074321f56e6aaae432bfd5d3015877349d394f7d6ac311f254a95b169fd580779fb2c8e235d97c83aa6cffd7c8dca592b6c8c7dec12341ace354dd2946044e4cecf59e64e97f6b173afb1d7e56ab5bfd3331150e7b2a84cf96c317dfbd9db3933c5d63bae4249f32451b9724e25287738d7d7187c2be36bec85eacc34ea1b4479293e86d9e24b2b7c9b991f2bd76fbdeffc8fcfb6f2378ca10e6fc7d79cf3d81ecdfd86fb6f6e5c6957032dbdcdd83f6bef50dd6e57dc5dee8f7e7fc38d3d8cc9d31c0bf81389dde29be79401baa3b4094cac8c34ac8c6ca88c68a88c4c60e89103058faab2aa69da34d03a57f541692e4aa22cee82f9a824ce6555d4455117cc86635592a551f906681a7b22aed20adf333f677f5fc6d7d89b9fb3d70d9aa6caf195d113bdcee87556cd3a04c16c71e39e2828b73f3191f87e949ab4355467e6a155e2fbba0f44082921f0a08404828848485fd9d3a97d4c65ff56d212f60d37ee4baa2aeef8d3e1ddb00c35e67ef2edebb77b7c7bc3b5407b5f6f0c95bec1947e3736b0e4e8b043c6ca4885caa886ca4887ca48843661ff2db349005d1f58426931fcf952455596fd0d7f97948b495f3cb468f15082e54586118c0c2d56df5ca3750bbe65689d7e6be76f4b30aafa98536691faeced12409182070e123d569c602981a287a69a349acc456538d746b3a12289f5516d32155251a2349765acf74d18596049db496cbfabb69b284aab368a364dac777341fbdd5369ebdc9cab1b7ece43abbcf28a6695d341d333b6ce0d44800a102d1f46ec70c1824700121d587090e81163460b0e192d9c9c1efcd113aaf33f9b0ca793e9581787aba60ced33e06ccd24cd168a734f9a1a7b5ce624951c26c5a4a2baffad26e377f16a365f7fcef3b6bb9cad54abf3357649d3244dd743d729afb0a37505f9232dbe32d22aef951cc63e7daded876ad707b089d2589a48ffaaa60a7bf460ebf88a62c6b7bda90c8240a8e24ce51433433222a2499234068208120c86c2619a28be031260d0581086410ea218638c2184106508218410428888884c0dd5a403057796c4a8398a585c90182c4e8c3f0512299608831c2b3bdc3ef63df1b2d150f15ebe3ef95a1c2c3ded6ffc05399e1e9087c84a302006063d6b3ab40fb47fc6def50b3898c5a78c75efb097eb519ed5c9bf10f924046ab459098b058813dc448ba30e4da9bf32563bb272c408e09eae71cdca25490711affc6f192e89e9f86664a479da1b085db03d8dedea3e542f647116a98c9d88f8ab24c203ba524bb7111b5a6ee54c75af579659ce29ab38834c2dcf15826a18704eadea2504946a4d2a3b3191708dfd18b483572a6ed6e67ccd67ae8d52e30aefb32b911637c88c9ac42807f107b0ebeaa01ae4e83ffbcd8cd511602e1e18700282a3d4a30a8b4f6941b61c11f88a40e8e28828e758ad33cf68f14255c368cabd203372b068c53f25e4b00339b77d58e60f1efb6fe589bf6b90fda5ef89effb157772202ec95b4fedfa98240ea1481efc4b71fbcbddf9854d9ba0bb7f037ccee9b55e63d429dc3603cea12f5556c30ddef7e2ede4ac045f03e5d64c8aee28bdd4138d5f31794d133a90d414a7dd99139804e4d9e22e821473c1e457212384dbd459088ff7a89b615a95cd017447da05d20392073c525de95614cb5ff03b9f0c4ed1843a2c013b300329df176ccedae65781b3d1e953af553a8894a827ba05cf4f25cbea903cf825aec1e9a04f7f7922bd8cc6bde023fc3c3ad8ff0d67363636b31ec1567a1a343349ccd58edf94e02fc2c146627c597dd04f2c8a6b38402ce99220e4425db3dbea9972d6c4b2b84ff1a1ba1c9c4315410e3d3d2364d11666c56d6aa4e9bd27a6b37b014a2984e3656b4b992a21cba252791ac8bfb7a4c7cff9cf8d6e0b6086ff909bb15a45b243527f5529f9b1346313397d231431f6ebf0c1316e424e7ba171f50154ebbf2cde787579fa0c36c3571061bd6b712cea5c1e79fc6f126d6158f8db474d430782e7d0d39de1308574e82efb608647d419c80ae7f88ee11f9055e84a0cd00010b2d5519b88329e531957b7249bb130d7245796e513b39349abe210be43135e2d0a2a577e1ce8bff3916deda20d56d0a7373fdc466a97b2abc26b3d4f3063a900f159629774aa1b90052136f35482d595c3936e015f986de912290a011b390a5aa015c01e75e2c10e2cd3b695dd6de227fbb1011f5b0994155b9750d9a21e65336f7c29b9a8e6850d33b24b6cf44fc87b738f94824464c163c91853c54da8748866bf7918961ccfef6118774c3d5f2cd6a30df1695363d8950b6e81acd41685ee68e88857bc263cf565d214b45a2ffc13118f0e084999e0f136fb0af483b868fe5a9223c03434f14818a457f01e853c44c0a8b581f1c48409e3bdb4da8fe3daf6b06301cb1866d2c1ccac991e32a9f263514f8b0fb390c9d7c4177ec9b77dd9c1da438af282e063d04ecd57659eb5f0f2288998bd7549c68502703bf966077d65b95995bed29f21ceddf7d305fa4a0ec632ee339271758c47602ebdd98de60d8c7183d96a6e5c7370c1045d29000843c363038a1d430f90414feab5ad340ef3105270c67eba5c875f64ea4d1c9be121bc1356a673b214d284bc71b73f06e1aeec3d9313a7ffed8e5cda265a515c18ae74d39c0a985889f268cf3a15c4ff82de204943cf3fa2109f7736618c330eaf7cc03cb6d622f4870980e7c1ca5c270bd1f3299b82a59f93af913c467044a2f02db246b0cd4d32622645ae3ab06510e8bfaac90f852d76eb957c94327df2dbe3b58fba97612a47ed4c520bd0bc43ed3bc8b866bfd8feefdc6d166698b74a01074dc5de369ecd0a86b415571f7848c5b5f075420918b2fbe80e75ae4ffe2024114294c60ac468a789b02faaf1aaede27340ed8c1177710fc060133a02258d4c83c1a8e31512a7a9bbdbcf55acba35b4e0e9b4655ce1cf551629e184306ba94d32a1acbb90a4c27b44eb59da8222cd84467212f66f3124129b385c7bf392c35a01');
INSERT INTO "file_chunks" VALUES ('1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6',0,X'28b52ffd20de65040092091d1b80491d08af9449b62cb9422dad64c123b2b8c53543fbc0a077610186138d058b7204aceabc30141ce96d7eddb9d7cb9118a06ff01453418fbc4612e5408cf0624b4c1f6f7bb6311f087e5ea5db36308e793d73f5aa6cde6c6c9d37bf56ef590cad600ee394aac1ab4a4ea6f69039de43b79702070069c88055698af0f2aa386c95cce4a71a6d8b18');
INSERT INTO "file_chunks" VALUES ('2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59',0,X'28b52ffd20dd6d040082491d1d60679c035399883612b61ddd49c402af5e228263c477fcce19c4098c034507961a1283d054d70280449fbca39719f72d184807e9055d22548e9fbe07921847057ad412cba66fcd1b6b00a246ab746f87c2089d569cbdc2d66363eb7af47a5eb3182a01639426540b72aa5464ea8718d3dbb95f0a070069c88055698af0f2aa386c95cce4a71a6d8b18');
INSERT INTO "file_chunks" VALUES ('d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3',0,X'28b52ffd20f0fd0400824a2223a0371dff63f3d2f9ebeff548ed5929b96dd976e713b93b0d7ccf176589c81a46bfd4f0c811cf050d9304ce2daf28103e71f6aa5348df6f92e500d66725af6d924eef2b0b9328bfae36960d0fef05d9e3e80da386ef86c11b556450d141c5071517554474adb23acaefb6f0bdf0b97cafbae68cdc5b4f3cc839dbf62ce5c6beaf75ae07bd55ca4e16060075c800576a96f0f2ad3824b9a247852206');
INSERT INTO "olca_entities" VALUES (1,'Actor','a','{"@id":"a","name":"An actor","@type":"Actor"}');
INSERT INTO "uploads" VALUES (1,'d18b0685-ee82-491e-ae2f-c6af335e565c','demo',NULL,'(operator)','demo.json','done','',100,'2026-12-21 05:07:36.314949','{"report":{"collection":"demo","upload":"d18b0685-ee82-491e-ae2f-c6af335e565c","dry_run":false,"created":6,"updated":0,"unchanged":0,"refused":0,"exchanges":41,"datasets":[{"id":"d05a12b9-5a9d-588d-ab80-cf8885df9755","name":"Steam cracking of naphtha","version":1,"outcome":"created","status":"published","exchanges":8},{"id":"88ee0979-af90-586a-a286-d47b312b7d52","name":"Butadiene extraction","version":1,"outcome":"created","status":"published","exchanges":5},{"id":"705c4519-8838-5d6e-8845-f9d7243a8121","name":"Butadiene chain, as a product system","version":1,"outcome":"created","status":"published","exchanges":13},{"id":"f185e7e6-69c4-514a-9320-64aeb2c95a2f","name":"Grid electricity (illustrative)","version":1,"outcome":"created","status":"published","exchanges":6},{"id":"ebe21354-4683-5fe2-9fea-4c97f407f485","name":"Chlor-alkali electrolysis (illustrative)","version":1,"outcome":"created","status":"published","exchanges":6},{"id":"627ec22a-6afa-5609-b0e4-4d7d90ce15b1","name":"Ash landfill (illustrative)","version":1,"outcome":"created","status":"published","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene extraction'' the mass of the inputs is at least 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":110},"dataset":"Butadiene extraction","count":1},{"code":"mass-balance","severity":"warning","message":"In ''Grid electricity (illustrative)'' the mass of the inputs is 0.11 kg, and of the outputs 0.133 to 0.4602 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":390},"dataset":"Grid electricity (illustrative)","count":1},{"code":"mass-balance","severity":"warning","message":"In ''Ash landfill (illustrative)'' the mass of the inputs is 1000 kg, and of the outputs 0.8188 to 3 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":612},"dataset":"Ash landfill (illustrative)","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Steam cracking of naphtha'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":3},"dataset":"Steam cracking of naphtha","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene extraction'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":110},"dataset":"Butadiene extraction","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene chain, as a product system'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":188},"dataset":"Butadiene chain, as a product system","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Grid electricity (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":390},"dataset":"Grid electricity (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Chlor-alkali electrolysis (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":486},"dataset":"Chlor-alkali electrolysis (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Ash landfill (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":612},"dataset":"Ash landfill (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (2,'a24d763e-6e1e-46a4-95fc-639f041ed3aa','demo',NULL,'(operator)','','done','',100,'2026-12-21 05:07:36.363968','{"report":{"collection":"demo","upload":"a24d763e-6e1e-46a4-95fc-639f041ed3aa","dry_run":false,"created":0,"updated":1,"unchanged":0,"refused":0,"exchanges":6,"datasets":[{"id":"f185e7e6-69c4-514a-9320-64aeb2c95a2f","name":"Grid electricity (illustrative)","version":2,"outcome":"updated","status":"draft","exchanges":6}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Grid electricity (illustrative)'' the mass of the inputs is 0.11 kg, and of the outputs 0.1276 to 0.4402 kg. Look for a missing flow or a wrong unit.","place":{},"dataset":"Grid electricity (illustrative)","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Grid electricity (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Grid electricity (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (3,'9077c3ca-1253-497d-b9d4-405d8eac67f4','lime-survey',NULL,'(operator)','','done','',100,'2026-12-21 05:07:36.615764','{"report":{"collection":"lime-survey","upload":"9077c3ca-1253-497d-b9d4-405d8eac67f4","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":6,"datasets":[{"id":"3a72f08c-2808-536e-9a44-08bc587e208c","name":"Lime kiln A (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":6}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln A (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln A (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"unmatched-flows","severity":"info","message":"The dictionary knows 3 of the 4 elementary exchanges. `lcadb dictionary unmatched` lists the others, with suggestions.","place":{},"count":1}]}}');
INSERT INTO "uploads" VALUES (4,'0485f524-eae4-46e7-bd7f-407d09b3f6d5','lime-survey',NULL,'(operator)','','done','',100,'2026-12-21 05:07:36.633253','{"report":{"collection":"lime-survey","upload":"0485f524-eae4-46e7-bd7f-407d09b3f6d5","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985","name":"Lime kiln B (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln B (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln B (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (5,'856f5ffa-4f8f-4dd4-8d88-301c0efb2cda','lime-survey',NULL,'(operator)','','done','',100,'2026-12-21 05:07:36.653371','{"report":{"collection":"lime-survey","upload":"856f5ffa-4f8f-4dd4-8d88-301c0efb2cda","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"2320ca0d-7f11-576e-b8c9-d8b90647218e","name":"Lime kiln C (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln C (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln C (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (6,'cd536b23-3ae9-4b16-8fa7-3c715f46e41f','resins',1,'keeper','a.csv','done','',100,'2026-12-21 05:07:37.594020','{"report":{"collection":"resins","upload":"cd536b23-3ae9-4b16-8fa7-3c715f46e41f","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"0f65ff06-ab54-5eec-b889-5a6f55b1a30d","name":"Butadiene","version":1,"outcome":"created","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (7,'28ac02d7-77e1-400d-8519-b5fcfa2639da','resins',1,'keeper','a.csv','done','',100,'2026-12-21 05:07:37.674335','{"report":{"collection":"resins","upload":"28ac02d7-77e1-400d-8519-b5fcfa2639da","dry_run":false,"created":0,"updated":1,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"0f65ff06-ab54-5eec-b889-5a6f55b1a30d","name":"Butadiene","version":2,"outcome":"updated","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (8,'7f8bff6b-633e-4580-98ea-0fd6d1f222bd','resins',1,'keeper','a.csv','done','',100,'2026-12-21 05:07:37.776769','{"report":{"collection":"resins","upload":"7f8bff6b-633e-4580-98ea-0fd6d1f222bd","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"1e709c4a-e8b6-5c23-b91c-9392c0eb6380","name":"ブタジエン","version":1,"outcome":"created","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''ブタジエン'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"ブタジエン","count":1},{"code":"incomplete-documentation","severity":"info","message":"''ブタジエン'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"ブタジエン","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}');
INSERT INTO "uploads" VALUES (9,'ce02c594-06e7-4131-8406-56a7b95f6905','whole',NULL,'(operator)','','done','',100,'2026-12-21 05:07:37.841366','{"report":{"collection":"whole","upload":"ce02c594-06e7-4131-8406-56a7b95f6905","dry_run":false,"created":2,"updated":0,"unchanged":0,"refused":0,"exchanges":7,"datasets":[{"id":"7e068b45-86ac-58b4-9455-83eaaa408637","name":"name of Dataset","version":1,"outcome":"created","status":"published","exchanges":3},{"id":"aa3d6688-a09e-58a5-9313-5735af919336","name":"Extremes","version":1,"outcome":"created","status":"published","exchanges":4}],"findings":[{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''load_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"load_unit of Transport","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''distance_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"distance_unit of Transport","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''fuel_economy_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"fuel_economy_unit of Transport","count":1},{"code":"unknown-location","severity":"warning","message":"''location of Dataset'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"location of Dataset","count":1},{"code":"unknown-location","severity":"warning","message":"''country of Person'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"country of Person","count":1},{"code":"unknown-location","severity":"warning","message":"''location of Subsystem'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"location of Subsystem","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 2.125 of ''name of Parameter'' is outside its bounds, 10.125 to 11.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''name of Parameter'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"allocation-sum","severity":"warning","message":"The allocation factors of ''flow of Exchange'' add up to 2.125 %. Make them add up to 100 %.","place":{},"dataset":"name of Dataset","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Extremes'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Extremes","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"unmatched-flows","severity":"info","message":"The dictionary knows 3 of the 4 elementary exchanges. `lcadb dictionary unmatched` lists the others, with suggestions.","place":{},"count":1}]}}');
INSERT INTO "uploads" VALUES (10,'4bd36b60-e63d-44ca-b280-a847616df155','lime-survey-average',1,'keeper','','done','',100,'2026-12-21 05:07:37.995627','{"report":{"collection":"lime-survey-average","upload":"4bd36b60-e63d-44ca-b280-a847616df155","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"da6551f3-d5a1-555f-834b-5e797534df3e","name":"quicklime, industry average","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''quicklime, industry average'' has an ISO 14041 completeness of 50 %. Add: technical coverage, precision, consistency, reproducibility.","place":{},"dataset":"quicklime, industry average","subject":"technical coverage, precision, consistency, reproducibility","count":1}]}}');
INSERT INTO "users" VALUES (1,'demo','demo',1,'admin',1,NULL,'2026-12-21 05:07:36.256500');
INSERT INTO "users" VALUES (2,'keeper','keeper',1,'admin',1,'$argon2id$v=19$m=65536,t=3,p=4$caIv/QqPy+QXIajp8WItPA$ymTiQachT1kYo0wVvUByhtkKyqoQiUylY6JZV90MOZY','2026-12-21 05:07:36.849737');
INSERT INTO "backgrounds" VALUES (3,0,'demo');
INSERT INTO "datasets" VALUES (1,'d05a12b9-5a9d-588d-ab80-cf8885df9755',1,1,0,NULL);
INSERT INTO "datasets" VALUES (2,'88ee0979-af90-586a-a286-d47b312b7d52',1,1,0,NULL);
INSERT INTO "datasets" VALUES (3,'705c4519-8838-5d6e-8845-f9d7243a8121',1,1,0,NULL);
INSERT INTO "datasets" VALUES (4,'f185e7e6-69c4-514a-9320-64aeb2c95a2f',1,1,0,NULL);
INSERT INTO "datasets" VALUES (5,'ebe21354-4683-5fe2-9fea-4c97f407f485',1,1,0,NULL);
INSERT INTO "datasets" VALUES (6,'627ec22a-6afa-5609-b0e4-4d7d90ce15b1',1,1,0,NULL);
INSERT INTO "datasets" VALUES (7,'3a72f08c-2808-536e-9a44-08bc587e208c',2,2,0,NULL);
INSERT INTO "datasets" VALUES (8,'01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985',2,3,0,NULL);
INSERT INTO "datasets" VALUES (9,'2320ca0d-7f11-576e-b8c9-d8b90647218e',2,4,0,NULL);
INSERT INTO "datasets" VALUES (10,'0f65ff06-ab54-5eec-b889-5a6f55b1a30d',3,1,1,NULL);
INSERT INTO "datasets" VALUES (11,'1e709c4a-e8b6-5c23-b91c-9392c0eb6380',3,1,0,NULL);
INSERT INTO "datasets" VALUES (12,'7e068b45-86ac-58b4-9455-83eaaa408637',4,NULL,0,NULL);
INSERT INTO "datasets" VALUES (13,'aa3d6688-a09e-58a5-9313-5735af919336',4,NULL,0,NULL);
INSERT INTO "datasets" VALUES (14,'da6551f3-d5a1-555f-834b-5e797534df3e',5,1,0,NULL);
INSERT INTO "flows" VALUES (1,1,'cracker product','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'cracker product',NULL,1,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (2,1,'naphtha','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'naphtha',NULL,1,219,219,'alias');
INSERT INTO "flows" VALUES (3,1,'LPG','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lpg',NULL,1,225,770,'alias');
INSERT INTO "flows" VALUES (4,1,'Water, cooling','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'water, cooling',NULL,1,197,197,'alias');
INSERT INTO "flows" VALUES (5,1,'Carbon dioxide, fossil','elementary','air',NULL,NULL,NULL,NULL,'124-38-9',NULL,'carbon dioxide, fossil','124-38-9',1,2,2,'cas-and-name');
INSERT INTO "flows" VALUES (6,1,'SOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'sox',NULL,1,17,291,'alias');
INSERT INTO "flows" VALUES (7,1,'NOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'nox',NULL,1,14,283,'alias');
INSERT INTO "flows" VALUES (8,1,'COD','elementary','water',NULL,NULL,NULL,NULL,NULL,NULL,'cod',NULL,1,131,556,'alias');
INSERT INTO "flows" VALUES (9,1,'butadiene and raffinate','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'butadiene and raffinate',NULL,1,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (10,1,'electricity','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'electricity',NULL,1,217,217,'alias');
INSERT INTO "flows" VALUES (11,1,'Hard coal','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'hard coal',NULL,1,202,202,'alias');
INSERT INTO "flows" VALUES (12,1,'ash','waste',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'ash',NULL,1,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (13,1,'Mercury','elementary','water',NULL,NULL,NULL,NULL,'7439-97-6',NULL,'mercury','7439-97-6',1,172,172,'cas-and-name');
INSERT INTO "flows" VALUES (14,1,'chlorine','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'chlorine',NULL,1,158,158,'alias');
INSERT INTO "flows" VALUES (15,1,'sodium hydroxide','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'sodium hydroxide',NULL,1,33,33,'alias');
INSERT INTO "flows" VALUES (16,1,'hydrogen','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'hydrogen',NULL,1,166,166,'alias');
INSERT INTO "flows" VALUES (17,1,'Sodium chloride','elementary','resource',NULL,NULL,NULL,NULL,'7647-14-5',NULL,'sodium chloride','7647-14-5',1,215,215,'cas-and-name');
INSERT INTO "flows" VALUES (18,1,'Water','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'water',NULL,1,194,194,'alias');
INSERT INTO "flows" VALUES (19,2,'quicklime','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'quicklime',NULL,2,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (20,2,'Limestone','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'limestone',NULL,2,209,209,'alias');
INSERT INTO "flows" VALUES (21,2,'electricity','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'electricity',NULL,2,217,217,'alias');
INSERT INTO "flows" VALUES (22,2,'Carbon dioxide, fossil','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'carbon dioxide, fossil',NULL,2,2,2,'alias');
INSERT INTO "flows" VALUES (23,2,'NOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'nox',NULL,2,14,283,'alias');
INSERT INTO "flows" VALUES (24,2,'Kiln dust','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'kiln dust',NULL,2,191,776,'alias');
INSERT INTO "flows" VALUES (25,2,'quicklime','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'quicklime',NULL,3,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (26,2,'Limestone','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'limestone',NULL,3,209,209,'alias');
INSERT INTO "flows" VALUES (27,2,'electricity','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'electricity',NULL,3,217,217,'alias');
INSERT INTO "flows" VALUES (28,2,'Carbon dioxide, fossil','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'carbon dioxide, fossil',NULL,3,2,2,'alias');
INSERT INTO "flows" VALUES (29,2,'NOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'nox',NULL,3,14,283,'alias');
INSERT INTO "flows" VALUES (30,2,'quicklime','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'quicklime',NULL,4,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (31,2,'Limestone','elementary','resource',NULL,NULL,NULL,NULL,NULL,NULL,'limestone',NULL,4,209,209,'alias');
INSERT INTO "flows" VALUES (32,2,'electricity','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'electricity',NULL,4,217,217,'alias');
INSERT INTO "flows" VALUES (33,2,'Carbon dioxide, fossil','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'carbon dioxide, fossil',NULL,4,2,2,'alias');
INSERT INTO "flows" VALUES (34,2,'NOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'nox',NULL,4,14,283,'alias');
INSERT INTO "flows" VALUES (35,3,'butadiene','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'butadiene',NULL,1,80,460,'alias');
INSERT INTO "flows" VALUES (36,3,'cracker product','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'cracker product',NULL,1,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (37,3,'NOx','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'nox',NULL,1,14,283,'alias');
INSERT INTO "flows" VALUES (38,4,'flow of Exchange','product',NULL,NULL,'category of Exchange','subcategory of Exchange','flow_id of Exchange','124-38-9','chemical_formula of Exchange','flow of exchange','124-38-9',NULL,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (39,4,'flow of Exchange','waste',NULL,NULL,'category of Exchange','subcategory of Exchange','flow_id of Exchange','124-38-9','chemical_formula of Exchange','flow of exchange','124-38-9',NULL,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (40,4,'flow of Exchange','elementary','water','subcompartment of Exchange','category of Exchange','subcategory of Exchange','flow_id of Exchange','124-38-9','chemical_formula of Exchange','flow of exchange','124-38-9',NULL,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (41,4,'nothing','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'nothing',NULL,NULL,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (42,4,'Carbon dioxide','elementary','air',NULL,NULL,NULL,NULL,NULL,NULL,'carbon dioxide',NULL,NULL,1,1,'alias');
INSERT INTO "flows" VALUES (43,5,'quicklime','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'quicklime',NULL,1,NULL,NULL,NULL);
INSERT INTO "flows" VALUES (44,5,'electricity','product',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'electricity',NULL,1,217,217,'alias');
INSERT INTO "flows" VALUES (45,5,'Limestone','elementary','resource',NULL,NULL,NULL,NULL,'1317-65-3',NULL,'limestone','1317-65-3',1,209,209,'cas-and-name');
INSERT INTO "flows" VALUES (46,5,'Carbon dioxide, fossil','elementary','air',NULL,NULL,NULL,NULL,'124-38-9',NULL,'carbon dioxide, fossil','124-38-9',1,2,2,'cas-and-name');
INSERT INTO "flows" VALUES (47,5,'NOx','elementary','air',NULL,NULL,NULL,NULL,'11104-93-1',NULL,'nox','11104-93-1',1,14,283,'cas-and-name');
INSERT INTO "members" VALUES (2,2);
INSERT INTO "members" VALUES (2,3);
INSERT INTO "members" VALUES (2,4);
INSERT INTO "members" VALUES (2,5);
INSERT INTO "tokens" VALUES ('3cf7ddde7c26',2,'3ae16a2f44992d2061fc84e97283e90c35a1e727af4aea5224786f1a07399dbc','log-in',1,'2026-12-21 05:07:37.568621','2026-12-21 17:07:37.568573',NULL);
INSERT INTO "provider_choices" VALUES (1,3,10,'cracker product',NULL);
INSERT INTO "versions" VALUES (1,1,1,'published',1,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:2fd544f003b36807e56431bf6b16c3a5','41aa147463ab742142082d3ba2e6c5e4070fda2377c0603e59d1a25eef9dc88b','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Steam cracking of naphtha','steam cracking of naphtha','JP','jp','lcadb examples','lcadb examples','2011:Manufacture of basic chemicals',NULL,NULL,'cracker product',1.0,'t',8,NULL,'ac26e49eee8abe17 c7056dd22ba30441 7ece2a55812e4dcb 4187db0f1866564b');
INSERT INTO "versions" VALUES (2,2,1,'published',1,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:e706a90b6a4effc5ff664198d4ca3f5e','7759ece99f66354f3c2184e328e96bb28ed00b58b434cc649c845b865da79274','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Butadiene extraction','butadiene extraction','JP','jp','lcadb examples','lcadb examples','2011:Manufacture of basic chemicals',NULL,NULL,'butadiene and raffinate',1.321,'t',5,NULL,'8c94956673e2dd0e 125788c7026b6de8 1886f3ab3fd0a4cf 51d13d51c8eecf34');
INSERT INTO "versions" VALUES (3,3,1,'published',1,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:b287dd0b62dbd860c07d7e113ce42ace','0d5ab3c93fbf50d0f07b74e253f942a8ecec4112bcd29527ae755fc9be886fdb','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Butadiene chain, as a product system','butadiene chain, as a product system','JP','jp','lcadb examples','lcadb examples','2011:Manufacture of basic chemicals',NULL,NULL,'butadiene and raffinate',1.321,'t',13,NULL,'65d512cde3b3949b 7843cfe28eda6cd6 93bab5426a4941fa e7866b6bca4c7f05');
INSERT INTO "versions" VALUES (4,4,1,'published',0,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:3381f492c201d9e1968004144d37a89b','3ba257e01d91c814edf5dc8078cf9100de980665476674113a88577f615ffe29','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Grid electricity (illustrative)','grid electricity (illustrative)','JP','jp','lcadb examples','lcadb examples','3510:Electric power generation, transmission and distribution',2024,2025,'electricity',1.0,'kWh',6,NULL,'700151ff65c3df0f c1f0c365e1f52e7a 1cb48812e8cf7031 5b06bb21f5fd0e06');
INSERT INTO "versions" VALUES (5,5,1,'published',1,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:98bc459e8dd71dc87d98906045fee2de','e0e5cce7834f1a5c0591b40158cf692a8f3361a6f78e9b7af9abed5bc3a094bf','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Chlor-alkali electrolysis (illustrative)','chlor-alkali electrolysis (illustrative)','JP','jp','lcadb examples','lcadb examples','2011:Manufacture of basic chemicals',2024,2025,'chlorine',1000.0,'kg',6,NULL,'f5c0383052368184 9949eb704d72f0c4 c7e838eb2a296c6a 85e4f5b59dadc891');
INSERT INTO "versions" VALUES (6,6,1,'published',1,1,'2026-12-21 05:07:36.319779','(operator)','2026-12-21 05:07:36.319779',NULL,'name:0440e3dff0ef316dc394f6ff790f5368','ae6f5ac3f067fb2edcb7352a60b584a820592510fdfa142bef503f9e244e352d','e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434','demo.json','Ash landfill (illustrative)','ash landfill (illustrative)','JP','jp','lcadb examples','lcadb examples','3821:Treatment and disposal of non-hazardous waste',2024,2025,'ash',1.0,'t',3,NULL,'e26d4d4305b26cd0 c88c2e67b3598606 664a4a6584695c3c f0793896f6eef3a4');
INSERT INTO "versions" VALUES (7,4,2,'submitted',1,0,'2026-12-21 05:07:36.365193','(operator)',NULL,NULL,'name:3381f492c201d9e1968004144d37a89b','f946c67205fac81f39f5c0d4de1918ab9560839aa5f1e4d427ba002e76a1ded5',NULL,NULL,'Grid electricity (illustrative)','grid electricity (illustrative)','JP','jp','lcadb examples','lcadb examples','3510:Electric power generation, transmission and distribution',2024,2025,'electricity',1.0,'kWh',6,NULL,'9fd42834ee5e5808 c1f0c365e1f52e7a 1cb48812e8cf7031 5b06bb21f5fd0e06');
INSERT INTO "versions" VALUES (8,7,1,'published',1,1,'2026-12-21 05:07:36.617090','(operator)','2026-12-21 05:07:37.942189',NULL,'name:63ab99fb69a57bdf4526c53068520db2','64325d58cc234b1ada7b92b9b3265733e868409cb470063e458f09a638333e88',NULL,NULL,'Lime kiln A (illustrative)','lime kiln a (illustrative)','JP','jp',NULL,NULL,NULL,2025,2025,'quicklime',1.0,'t',6,NULL,'f770f4f57d4656e3 7de29bdb7ee7b07a a9b6403fcad28fb4 9caa2a0708399f23');
INSERT INTO "versions" VALUES (9,8,1,'published',1,1,'2026-12-21 05:07:36.634594','(operator)','2026-12-21 05:07:37.952363',NULL,'name:7e21fdb64e353a2099c111300d1ee0b9','59034119c7e2b4191cab71bd2e08d58561c75824b6251895b28992d5c5c686f7',NULL,NULL,'Lime kiln B (illustrative)','lime kiln b (illustrative)','JP','jp',NULL,NULL,NULL,2025,2025,'quicklime',1.0,'t',5,NULL,'e546e0aa19604351 0ff577c61254358c db90efe92056b1e8 9dbebcbd6aa654c0');
INSERT INTO "versions" VALUES (10,9,1,'published',1,1,'2026-12-21 05:07:36.657322','(operator)','2026-12-21 05:07:37.963233',NULL,'name:7334e55de22cb7b746cbe7c879b8a5d4','554741c0a3f5be011b23bd73dfb79e611fcc168e12136b271db45e1a286b3f26',NULL,NULL,'Lime kiln C (illustrative)','lime kiln c (illustrative)','JP','jp',NULL,NULL,NULL,2025,2025,'quicklime',1.0,'t',5,NULL,'a668b52365647564 77b0b26147dfc7e6 2c84506112b154e2 b33ba939086ed531');
INSERT INTO "versions" VALUES (11,10,1,'published',0,0,'2026-12-21 05:07:37.622211','keeper','2026-12-21 05:07:37.657610',NULL,'name:e9b2e214a99e6d5866c900da22f72c67','1d5d8836972436fd38c13379644b7859720b60c5b6402c016ca31e63f9a3ad03','1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6','a.csv','Butadiene','butadiene','JP','jp',NULL,NULL,NULL,NULL,NULL,'butadiene',1.321,'t',3,NULL,'eaab1ffd863d9de1 c51801428fb3c070 2b79b5469a81d047 1a487271c94e3201');
INSERT INTO "versions" VALUES (12,10,2,'published',1,1,'2026-12-21 05:07:37.686309','keeper','2026-12-21 05:07:37.765071',NULL,'name:e9b2e214a99e6d5866c900da22f72c67','8178492156ed27bd61f679ef7fd7205e2a90566a39416eda6a977736ba80a1c1','2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59','a.csv','Butadiene','butadiene','JP','jp',NULL,NULL,NULL,NULL,NULL,'butadiene',1.321,'t',3,NULL,'ebdb923f51feebc1 c51801428fb3c070 2b79b5469a81d047 1a487271c94e3201');
INSERT INTO "versions" VALUES (13,11,1,'withdrawn',1,0,'2026-12-21 05:07:37.790675','keeper','2026-12-21 05:07:38.019829','A repeat.','name:cb8e2b68e1a9b943845edf3946586b52','54db50025744a957c56a47975b6d565f19ec449a9f7adde15bcda0af70e0bda3','d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3','a.csv','ブタジエン','ブタジエン','JP','jp',NULL,NULL,NULL,NULL,NULL,'butadiene',1.321,'t',3,NULL,'97fb98361b5e0be7 e6943f5fda828de3 64b2eda08967501c 3cf42bf20f4a49af');
INSERT INTO "versions" VALUES (14,12,1,'published',1,1,'2026-12-21 05:07:37.846777','(operator)','2026-12-21 05:07:37.846777',NULL,'uuid:fe5aeaaa1ea82b553b42a191754d4404','abc006b641ef685db909574c665a808bb1b76bca871a1915a6b9823ce9899f10',NULL,NULL,'name of Dataset','name of dataset','location of Dataset','location of dataset','organisation of Dataset','organisation of dataset','value of Classification',1999,1999,'flow of Exchange',4.125,'unit of Exchange',3,'uuid of dataset','6ce6ffc3422c58ef 0bfb3b2af65024a2 35bdeb974d301d07 cd7b906af58b8b3a');
INSERT INTO "versions" VALUES (15,13,1,'published',1,1,'2026-12-21 05:07:37.846777','(operator)','2026-12-21 05:07:37.846777',NULL,'name:b4529a85edda0dc209479401394764e1','c30d85b43c7b126a60c7cd027897a6056da2bb52fc664acf4a057fb76107122b',NULL,NULL,'Extremes','extremes','JP','jp',NULL,NULL,NULL,NULL,NULL,'nothing',1.0,'kg',4,NULL,'dbc6a43e18a59320 1b7384d38f778899 8085cde6b81fbf52 5712be5b816b49f4');
INSERT INTO "versions" VALUES (16,14,1,'draft',1,0,'2026-12-21 05:07:37.996809','keeper',NULL,NULL,'name:b0df35cf798f06a559f592fb14cc9cf8','3001980467d44505b163bffdc9f480cf0572bb47457d19478a52267a186c11e0',NULL,NULL,'quicklime, industry average','quicklime, industry average','JP','jp',NULL,NULL,NULL,2025,2025,'quicklime',1.0,'t',5,NULL,'5920b68f3948d2da c12524e02cde664b 86f90130f9b22960 8b1521012bb297c7');
INSERT INTO "allocations" VALUES (5,0,'chlorine',46.3,'mass',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "allocations" VALUES (5,1,'soda',52.4,'mass',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "allocations" VALUES (5,2,'hydrogen',1.3,'mass',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "allocations" VALUES (14,0,'1',2.125,'physical','["1"]','formula of Allocation','1','comment of Allocation','{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}','{"another format":{"key":"value"}}',10.125,11.125,'lognormal',13.125,'gsd',15.125,16.125,17.125,'[1,2,3,4,5]','uncertainty_comment of Allocation');
INSERT INTO "averaged_answers" VALUES (16,'3a72f08c-2808-536e-9a44-08bc587e208c',1,'64325d58cc234b1ada7b92b9b3265733e868409cb470063e458f09a638333e88',2,'#2');
INSERT INTO "averaged_answers" VALUES (16,'01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985',1,'59034119c7e2b4191cab71bd2e08d58561c75824b6251895b28992d5c5c686f7',2,'#3');
INSERT INTO "averaged_answers" VALUES (16,'2320ca0d-7f11-576e-b8c9-d8b90647218e',1,'554741c0a3f5be011b23bd73dfb79e611fcc168e12136b271db45e1a286b3f26',2,'#4');
INSERT INTO "avoided_systems" VALUES (14,0,'name of AvoidedSystem','1',3.125,'unit of AvoidedSystem','location of AvoidedSystem','transport_type of AvoidedSystem','reference_code of AvoidedSystem','data_availability of AvoidedSystem','1','comment of AvoidedSystem','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}',13.125,14.125,'lognormal',16.125,'gsd',18.125,19.125,20.125,'[1,2,3,4,5]','uncertainty_comment of AvoidedSystem');
INSERT INTO "changes" VALUES (1,1,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (2,2,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (3,3,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (4,4,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (5,5,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (6,6,'published','2026-12-21 05:07:36.334530');
INSERT INTO "changes" VALUES (7,11,'published','2026-12-21 05:07:37.660198');
INSERT INTO "changes" VALUES (8,12,'published','2026-12-21 05:07:37.766283');
INSERT INTO "changes" VALUES (9,13,'published','2026-12-21 05:07:37.813822');
INSERT INTO "changes" VALUES (10,14,'published','2026-12-21 05:07:37.854677');
INSERT INTO "changes" VALUES (11,15,'published','2026-12-21 05:07:37.854677');
INSERT INTO "changes" VALUES (12,8,'published','2026-12-21 05:07:37.943406');
INSERT INTO "changes" VALUES (13,9,'published','2026-12-21 05:07:37.954187');
INSERT INTO "changes" VALUES (14,10,'published','2026-12-21 05:07:37.964226');
INSERT INTO "changes" VALUES (15,13,'withdrawn','2026-12-21 05:07:38.023185');
INSERT INTO "classifications" VALUES (1,0,'2011:Manufacture of basic chemicals','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (2,0,'2011:Manufacture of basic chemicals','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (3,0,'2011:Manufacture of basic chemicals','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (4,0,'3510:Electric power generation, transmission and distribution','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (5,0,'2011:Manufacture of basic chemicals','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (6,0,'3821:Treatment and disposal of non-hazardous waste','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (7,0,'3510:Electric power generation, transmission and distribution','ISIC rev.4',NULL,NULL);
INSERT INTO "classifications" VALUES (14,0,'value of Classification','system of Classification',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "cut_off_rules" VALUES (14,0,'topic of CutOffRule','degree of CutOffRule','criteria of CutOffRule','threshold of CutOffRule','rationale of CutOffRule','1',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "descriptions" VALUES (1,'Steam cracking of naphtha','JP',NULL,NULL,NULL,NULL,'en',NULL,NULL,NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'Per tonne of cracker product, from the worked example of the 1999 report.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'report',NULL,NULL,'{"ja":{"name":"ナフサ分解"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (2,'Butadiene extraction','JP',NULL,NULL,NULL,NULL,'en',NULL,NULL,NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'From the worked example of the 1999 report, which allocates by mass and so takes butadiene and raffinate together.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'report',NULL,NULL,'{"ja":{"name":"ブタジエン抽出"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (3,'Butadiene chain, as a product system','JP',NULL,NULL,NULL,NULL,'en',NULL,NULL,NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'Both steps of the 1999 worked example as subsystems, with the cracker scaled to the 2.4 t that extraction takes. The internal transport is ILLUSTRATIVE.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'report',NULL,NULL,'{"ja":{"name":"ブタジエン製造システム"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (4,'Grid electricity (illustrative)','JP',NULL,NULL,NULL,NULL,'en',NULL,'["illustrative"]',NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.',NULL,NULL,'2024','2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"ja":{"name":"系統電力(説明用)"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (5,'Chlor-alkali electrolysis (illustrative)','JP',NULL,NULL,NULL,NULL,'en',NULL,'["illustrative"]',NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.',NULL,NULL,'2024','2025',NULL,NULL,NULL,NULL,NULL,NULL,'mass',NULL,NULL,NULL,NULL,NULL,NULL,'{"ja":{"name":"食塩電解(説明用)"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (6,'Ash landfill (illustrative)','JP',NULL,NULL,NULL,NULL,'en',NULL,'["illustrative"]',NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.',NULL,NULL,'2024','2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"ja":{"name":"灰の埋立(説明用)"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (7,'Grid electricity (illustrative)','JP',NULL,NULL,NULL,NULL,'en',NULL,'["illustrative"]',NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.',NULL,NULL,'2024','2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"ja":{"name":"系統電力(説明用)"}}',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lcadb examples',NULL);
INSERT INTO "descriptions" VALUES (8,'Lime kiln A (illustrative)','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (9,'Lime kiln B (illustrative)','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (10,'Lime kiln C (illustrative)','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'2025',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (11,'Butadiene','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (12,'Butadiene','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (13,'ブタジエン','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (14,'name of Dataset','location of Dataset','uuid of Dataset','number of Dataset','company_code of Dataset','source_version of Dataset','en','["synonyms 1","synonyms 2"]','["tags 1","tags 2"]','category of Dataset','subcategory of Dataset','124-38-9','unit-process','system_model of Dataset',1,'undefined','comment of Dataset','boundary_start of Dataset','included_processes of Dataset','1999-03-31','1999-03-31',1,28.125,'production_volume of Dataset','sampling_procedure of Dataset','extrapolations of Dataset','uncertainty_adjustments of Dataset','physical','1','1','partly','1',1,'results-only','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}','function of Dataset',58.125,'function_unit of Dataset','time_comment of Dataset','geography_comment of Dataset','technology_comment of Dataset','precision of Dataset','completeness of Dataset','representativeness of Dataset','consistency of Dataset','reproducibility of Dataset','assumptions of Dataset','allocation_comment of Dataset','organisation of Dataset','1999-03-31');
INSERT INTO "descriptions" VALUES (15,'Extremes','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "descriptions" VALUES (16,'quicklime, industry average','JP',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'unit-process',NULL,NULL,NULL,'The production-weighted average of 3 companies, per unit of product. Each flow is averaged over the answers that report it. A value below the detection limit counts as half of the limit. Each figure rests on at least 3 companies, none with more than 80 % of it.',NULL,NULL,'2025',NULL,NULL,NULL,NULL,'3 confidential answers. The database records which versions.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Flows withheld to keep the answers confidential: 1. They are not zero.',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,0,1,'output',1.0,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,1,2,'input',1.349,'kL',0,'2','materials-fuels',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,2,3,'input',0.004755,'t',0,'3','materials-fuels',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,3,4,'input',144.7,'m3',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,4,5,'output',0.4772,'t',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,5,6,'output',0.07604,'kg',0,'6',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,6,7,'output',0.2503,'kg',0,'7',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (1,7,8,'output',0.009679,'kg',0,'8',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (2,0,9,'output',1.321,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (2,1,1,'input',2.4,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (2,2,10,'input',84.0,'kWh',0,'3','electricity-heat',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (2,3,4,'input',101.0,'m3',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (2,4,7,'output',0.349,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,0,9,'output',1.321,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'extraction',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,1,1,'input',2.4,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'extraction',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,2,10,'input',84.0,'kWh',0,'3','electricity-heat',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'extraction',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,3,4,'input',101.0,'m3',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'extraction',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,4,7,'output',0.349,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'extraction',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,5,1,'output',2.4,'t',0,'6',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,6,2,'input',3.2376,'kL',0,'7','materials-fuels',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,7,3,'input',0.011412,'t',0,'8','materials-fuels',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,8,4,'input',347.28,'m3',0,'9',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,9,5,'output',1.14528,'t',0,'10',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,10,6,'output',0.182496,'kg',0,'11',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,11,7,'output',0.60072,'kg',0,'12',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (3,12,8,'output',0.0232296,'kg',0,'13',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,'cracking',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (4,0,10,'output',1.0,'kWh',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (4,1,11,'input',0.11,'kg',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (4,2,12,'output',0.01,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (4,3,5,'output',0.45,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lognormal',1.1,'gsd',NULL,NULL,NULL,'[2,2,1,1,2]',NULL);
INSERT INTO "exchanges" VALUES (4,4,7,'output',0.2,'g',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.1,0.3,'uniform',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (4,5,13,'output',0.02,'mg',0,'6',NULL,NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,0,14,'output',1000.0,'kg',1,'chlorine',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,1,15,'output',1130.0,'kg',0,'soda','co-product',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,2,16,'output',28.0,'kg',0,'hydrogen','co-product',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,3,17,'input',1650.0,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,4,18,'input',508.0,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (5,5,10,'input',2500.0,'kWh',0,'6','electricity-heat',NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (6,0,12,'input',1.0,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (6,1,10,'input',2.0,'kWh',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (6,2,5,'output',3.0,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (7,0,10,'output',1.0,'kWh',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (7,1,11,'input',0.11,'kg',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (7,2,12,'output',0.01,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (7,3,5,'output',0.43,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'lognormal',1.1,'gsd',NULL,NULL,NULL,'[2,2,1,1,2]',NULL);
INSERT INTO "exchanges" VALUES (7,4,7,'output',0.2,'g',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0.1,0.3,'uniform',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (7,5,13,'output',0.02,'mg',0,'6',NULL,NULL,1,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,0,19,'output',1.0,'t',1,'1',NULL,NULL,0,120000.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,1,20,'input',1.8,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,2,21,'input',31.0,'kWh',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,3,22,'output',1180.0,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,4,23,'output',0.61,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (8,5,24,'output',0.04,'kg',0,'6',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (9,0,25,'output',1.0,'t',1,'1',NULL,NULL,0,80000.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (9,1,26,'input',1.8,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (9,2,27,'input',38.0,'kWh',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (9,3,28,'output',1240.0,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (9,4,29,'output',0.75,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (10,0,30,'output',1.0,'t',1,'1',NULL,NULL,0,200000.0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (10,1,31,'input',1.8,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (10,2,32,'input',27.0,'kWh',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (10,3,33,'output',1120.0,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (10,4,34,'output',0.52,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (11,0,35,'output',1.321,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (11,1,36,'input',2.4,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (11,2,37,'output',0.349,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (12,0,35,'output',1.321,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (12,1,36,'input',2.4,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (12,2,37,'output',0.35,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (13,0,35,'output',1.321,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (13,1,36,'input',2.4,'t',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (13,2,37,'output',0.349,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (14,0,38,'output',4.125,'unit of Exchange',1,'1',NULL,'["synonyms 1","synonyms 2"]',1,18.125,'yearly_unit of Exchange','formula of Exchange','variable of Exchange','provider of Exchange','location of Exchange','1','1','transport_type of Exchange','collection_method of Exchange','data_treatment of Exchange','comment of Exchange','{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}','{"another format":{"key":"value"}}',34.125,35.125,'lognormal',37.125,'gsd',39.125,40.125,41.125,'[1,2,3,4,5]','uncertainty_comment of Exchange');
INSERT INTO "exchanges" VALUES (14,1,39,'output',4.125,'unit of Exchange',0,'2','recyclable','["synonyms 1","synonyms 2"]',1,18.125,'yearly_unit of Exchange','formula of Exchange','variable of Exchange','provider of Exchange','location of Exchange','1','1','transport_type of Exchange','collection_method of Exchange','data_treatment of Exchange','comment of Exchange','{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}','{"another format":{"key":"value"}}',34.125,35.125,'lognormal',37.125,'gsd',39.125,40.125,41.125,'[1,2,3,4,5]','uncertainty_comment of Exchange');
INSERT INTO "exchanges" VALUES (14,2,40,'output',4.125,'unit of Exchange',0,'3',NULL,'["synonyms 1","synonyms 2"]',1,18.125,'yearly_unit of Exchange','formula of Exchange','variable of Exchange','provider of Exchange','location of Exchange','1','1','transport_type of Exchange','collection_method of Exchange','data_treatment of Exchange','comment of Exchange','{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}','{"another format":{"key":"value"}}',34.125,35.125,'lognormal',37.125,'gsd',39.125,40.125,41.125,'[1,2,3,4,5]','uncertainty_comment of Exchange');
INSERT INTO "exchanges" VALUES (15,0,41,'output',1.0,'kg',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (15,1,42,'output',0.30000000000000004,'kg',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (15,2,42,'output',5e-324,'kg',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (15,3,42,'output',1.7976931348623157e+308,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (16,0,43,'output',1.0,'t',1,'1',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (16,1,44,'input',30.4,'kWh',0,'2',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Reported by 3 companies, with all of the production.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (16,2,45,'input',1.8,'t',0,'3',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Reported by 3 companies, with all of the production.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (16,3,46,'output',1162.0,'kg',0,'4',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Reported by 3 companies, with all of the production.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchanges" VALUES (16,4,47,'output',0.593,'kg',0,'5',NULL,NULL,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'Reported by 3 companies, with all of the production.',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "indicators" VALUES (14,0,1.125,'name of Indicator','unit of Indicator','method of Indicator','category of Indicator','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "parameters" VALUES (14,0,'name of Parameter',2.125,'unit of Parameter','1','formula of Parameter','variable of Parameter','comment of Parameter','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}',10.125,11.125,'lognormal',13.125,'gsd',15.125,16.125,17.125,'[1,2,3,4,5]','uncertainty_comment of Parameter');
INSERT INTO "people" VALUES (14,0,'1','name of Person','organisation of Person','address of Person','telephone of Person','fax of Person','email of Person','company_code of Person','country of Person','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "reviews" VALUES (14,0,'recalculation','1','1999-03-31','scope of Review','details of Review','comment of Review','{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "screenings" VALUES (14,0,1,'toxic_substances_method of Screening','toxic_substances of Screening','topic of Screening','method of Screening',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "sources" VALUES (1,0,'report','publication','MITI and NEDO',NULL,'1999','Report of Japan''s national LCA project for fiscal 1998',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'The figures were read from a damaged scan, and their labels are model-reconstructed.',NULL,NULL);
INSERT INTO "sources" VALUES (2,0,'report','publication','MITI and NEDO',NULL,'1999','Report of Japan''s national LCA project for fiscal 1998',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'The figures were read from a damaged scan, and their labels are model-reconstructed.',NULL,NULL);
INSERT INTO "sources" VALUES (3,0,'report','publication','MITI and NEDO',NULL,'1999','Report of Japan''s national LCA project for fiscal 1998',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'The figures were read from a damaged scan, and their labels are model-reconstructed.',NULL,NULL);
INSERT INTO "sources" VALUES (14,0,'1','written-communication','first_author of Source','additional_authors of Source','year of Source','title of Source','pages of Source','editors of Source','anthology of Source','place of Source','publisher of Source','journal of Source','volume of Source','issue of Source','comment of Source','{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "subsystem_flows" VALUES (3,0,'cracking','extraction','cracker product',2.4,'t',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "subsystem_flows" VALUES (14,0,'1','1','flow of SubsystemFlow',4.125,'unit of SubsystemFlow','location of SubsystemFlow','transport_type of SubsystemFlow','reference_code of SubsystemFlow','data_availability of SubsystemFlow','comment of SubsystemFlow','{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}','{"another format":{"key":"value"}}',13.125,14.125,'lognormal',16.125,'gsd',18.125,19.125,20.125,'[1,2,3,4,5]','uncertainty_comment of SubsystemFlow');
INSERT INTO "subsystems" VALUES (3,0,'cracking','Steam cracking','production',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "subsystems" VALUES (3,1,'extraction','Butadiene extraction','production',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "subsystems" VALUES (14,0,'1','name of Subsystem','use','classification of Subsystem','location of Subsystem','reference_code of Subsystem','data_availability of Subsystem','author of Subsystem','contact of Subsystem','review of Subsystem','literature of Subsystem','comment of Subsystem','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}','function of Subsystem',16.125,'function_unit of Subsystem','time_comment of Subsystem','geography_comment of Subsystem','technology_comment of Subsystem','precision of Subsystem','completeness of Subsystem','representativeness of Subsystem','consistency of Subsystem','reproducibility of Subsystem','assumptions of Subsystem','allocation_comment of Subsystem','organisation of Subsystem','1999-03-31');
INSERT INTO "supply_models" VALUES (14,0,'waste','1','name of SupplyModel',4.125,'unit of SupplyModel','system_type of SupplyModel',7.125,8.125,'energy_per_tkm_unit of SupplyModel',10.125,'product_unit of SupplyModel','location of SupplyModel','allocation_method of SupplyModel','allocation_comment of SupplyModel','1','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "transports" VALUES (3,0,'extraction','10 t truck','butadiene and raffinate',1.321,'t',200.0,'km','diesel',5.0,'km/L','ILLUSTRATIVE',NULL,NULL);
INSERT INTO "transports" VALUES (14,0,'1','vehicle of Transport','cargo of Transport',4.125,'load_unit of Transport',6.125,'distance_unit of Transport','fuel of Transport',9.125,'fuel_economy_unit of Transport','comment of Transport','{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}','{"another format":{"key":"value"}}');
INSERT INTO "upload_versions" VALUES (1,1,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (1,2,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (1,3,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (1,4,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (1,5,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (1,6,'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434');
INSERT INTO "upload_versions" VALUES (2,7,NULL);
INSERT INTO "upload_versions" VALUES (3,8,NULL);
INSERT INTO "upload_versions" VALUES (4,9,NULL);
INSERT INTO "upload_versions" VALUES (5,10,NULL);
INSERT INTO "upload_versions" VALUES (6,11,'1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6');
INSERT INTO "upload_versions" VALUES (7,12,'2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59');
INSERT INTO "upload_versions" VALUES (8,13,'d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3');
INSERT INTO "upload_versions" VALUES (9,14,NULL);
INSERT INTO "upload_versions" VALUES (9,15,NULL);
INSERT INTO "upload_versions" VALUES (10,16,NULL);
INSERT INTO "exchange_classifications" VALUES (14,0,0,'value of Classification','system of Classification',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "exchange_classifications" VALUES (14,1,0,'value of Classification','system of Classification',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "exchange_classifications" VALUES (14,2,0,'value of Classification','system of Classification',NULL,'{"another format":{"key":"value"}}');
INSERT INTO "exchange_properties" VALUES (5,0,0,'price',30.0,'JPY',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchange_properties" VALUES (5,1,0,'price',60.0,'JPY',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchange_properties" VALUES (5,2,0,'price',300.0,'JPY',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "exchange_properties" VALUES (14,0,0,'name of Property',2.125,'unit of Property','1','formula of Property','variable of Property','1','comment of Property','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}',11.125,12.125,'lognormal',14.125,'gsd',16.125,17.125,18.125,'[1,2,3,4,5]','uncertainty_comment of Property');
INSERT INTO "exchange_properties" VALUES (14,1,0,'name of Property',2.125,'unit of Property','1','formula of Property','variable of Property','1','comment of Property','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}',11.125,12.125,'lognormal',14.125,'gsd',16.125,17.125,18.125,'[1,2,3,4,5]','uncertainty_comment of Property');
INSERT INTO "exchange_properties" VALUES (14,2,0,'name of Property',2.125,'unit of Property','1','formula of Property','variable of Property','1','comment of Property','{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}','{"another format":{"key":"value"}}',11.125,12.125,'lognormal',14.125,'gsd',16.125,17.125,18.125,'[1,2,3,4,5]','uncertainty_comment of Property');
COMMIT;
