--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: access_log; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.access_log (
    key integer NOT NULL,
    "time" timestamp without time zone NOT NULL,
    user_name text COLLATE pg_catalog."C",
    action text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C",
    address text NOT NULL COLLATE pg_catalog."C",
    client text NOT NULL
);


--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: aliases; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.aliases (
    key integer NOT NULL,
    substance_key integer NOT NULL,
    organisation_key integer,
    text text NOT NULL,
    is_id boolean NOT NULL,
    language text,
    unit text,
    factor double precision,
    folded text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: allocations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.allocations (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    product text NOT NULL,
    percent double precision NOT NULL,
    method text,
    exchanges text,
    formula text,
    source text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: audit_log; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.audit_log (
    key integer NOT NULL,
    "time" timestamp without time zone NOT NULL,
    user_name text NOT NULL COLLATE pg_catalog."C",
    action text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C",
    detail text NOT NULL
);


--
-- Name: averaged_answers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.averaged_answers (
    version_key integer NOT NULL,
    answer_id text NOT NULL COLLATE pg_catalog."C",
    answer_version integer NOT NULL,
    answer_hash text NOT NULL COLLATE pg_catalog."C",
    collection_key integer NOT NULL,
    company text NOT NULL
);


--
-- Name: avoided_systems; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.avoided_systems (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    name text,
    product text,
    amount double precision,
    unit text,
    location text,
    transport_type text,
    reference_code text,
    data_availability text,
    source text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: backgrounds; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.backgrounds (
    collection_key integer NOT NULL,
    "position" integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: changes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.changes (
    key integer NOT NULL,
    version_key integer NOT NULL,
    change text NOT NULL,
    "time" timestamp without time zone NOT NULL
);


--
-- Name: classes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.classes (
    system text NOT NULL COLLATE pg_catalog."C",
    code text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    parent text COLLATE pg_catalog."C",
    path text NOT NULL COLLATE pg_catalog."C",
    code_folded text NOT NULL COLLATE pg_catalog."C",
    name_folded text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: classifications; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.classifications (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    value text NOT NULL,
    system text,
    translations text,
    extra text
);


--
-- Name: collections; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.collections (
    key integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    organisation_key integer,
    access text NOT NULL COLLATE pg_catalog."C",
    description text NOT NULL,
    created_at timestamp without time zone NOT NULL
);


--
-- Name: counters; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.counters (
    name text NOT NULL COLLATE pg_catalog."C",
    value bigint NOT NULL
);


--
-- Name: cut_off_rules; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.cut_off_rules (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    topic text NOT NULL,
    degree text,
    criteria text,
    threshold text,
    rationale text,
    source text,
    translations text,
    extra text
);


--
-- Name: datasets; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.datasets (
    key integer NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    collection_key integer NOT NULL,
    organisation_key integer,
    hide_amounts boolean NOT NULL,
    given_id text COLLATE pg_catalog."C"
);


--
-- Name: descriptions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.descriptions (
    version_key integer NOT NULL,
    name text NOT NULL,
    location text,
    uuid text,
    number text,
    company_code text,
    source_version text,
    language text,
    synonyms text,
    tags text,
    category text,
    subcategory text,
    cas text,
    process_type text,
    system_model text,
    infrastructure boolean,
    energy_values text,
    comment text,
    boundary_start text,
    included_processes text,
    start_date text,
    end_date text,
    valid_for_entire_period boolean,
    market_share_percent double precision,
    production_volume text,
    sampling_procedure text,
    extrapolations text,
    uncertainty_adjustments text,
    allocation_method text,
    entered_by text,
    generated_by text,
    publication text,
    published_source text,
    copyright boolean,
    access text,
    translations text,
    extra text,
    function text,
    function_amount double precision,
    function_unit text,
    time_comment text,
    geography_comment text,
    technology_comment text,
    "precision" text,
    completeness text,
    representativeness text,
    consistency text,
    reproducibility text,
    assumptions text,
    allocation_comment text,
    organisation text,
    date text
);


--
-- Name: exchange_classifications; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.exchange_classifications (
    version_key integer NOT NULL,
    exchange_position integer NOT NULL,
    "position" integer NOT NULL,
    value text NOT NULL,
    system text,
    translations text,
    extra text
);


--
-- Name: exchange_properties; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.exchange_properties (
    version_key integer NOT NULL,
    exchange_position integer NOT NULL,
    "position" integer NOT NULL,
    name text NOT NULL,
    amount double precision NOT NULL,
    unit text,
    id text,
    formula text,
    variable text,
    source text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: exchanges; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.exchanges (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    flow_key integer NOT NULL,
    direction text NOT NULL,
    amount double precision NOT NULL,
    unit text NOT NULL,
    reference boolean,
    id text,
    "group" text,
    synonyms text,
    below_detection_limit boolean,
    yearly_amount double precision,
    yearly_unit text,
    formula text,
    variable text,
    provider text,
    location text,
    subsystem text,
    source text,
    transport_type text,
    collection_method text,
    data_treatment text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: factor_sets; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.factor_sets (
    name text NOT NULL COLLATE pg_catalog."C",
    method text NOT NULL COLLATE pg_catalog."C",
    factors text NOT NULL
);


--
-- Name: file_chunks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.file_chunks (
    sha256 text NOT NULL COLLATE pg_catalog."C",
    "position" integer NOT NULL,
    data bytea NOT NULL
);


--
-- Name: files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.files (
    sha256 text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    datasets integer
);


--
-- Name: flows; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.flows (
    key integer NOT NULL,
    collection_key integer NOT NULL,
    flow text NOT NULL,
    kind text NOT NULL,
    compartment text,
    subcompartment text,
    category text,
    subcategory text,
    flow_id text,
    cas text,
    chemical_formula text,
    name_folded text NOT NULL COLLATE pg_catalog."C",
    cas_plain text COLLATE pg_catalog."C",
    organisation_key integer,
    substance_key integer,
    alias_key integer,
    matched_by text
);


--
-- Name: indicators; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.indicators (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    amount double precision NOT NULL,
    name text,
    unit text,
    method text,
    category text,
    translations text,
    extra text
);


--
-- Name: members; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.members (
    collection_key integer NOT NULL,
    organisation_key integer NOT NULL
);


--
-- Name: methods; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.methods (
    name_folded text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    categories text NOT NULL
);


--
-- Name: olca_entities; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.olca_entities (
    organisation_key integer NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    content text NOT NULL
);


--
-- Name: organisations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.organisations (
    key integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    name_folded text NOT NULL COLLATE pg_catalog."C"
);


--
-- Name: parameters; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.parameters (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    name text NOT NULL,
    amount double precision NOT NULL,
    unit text,
    id text,
    formula text,
    variable text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: people; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.people (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    id text NOT NULL,
    name text,
    organisation text,
    address text,
    telephone text,
    fax text,
    email text,
    company_code text,
    country text,
    translations text,
    extra text
);


--
-- Name: provider_choices; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.provider_choices (
    key integer NOT NULL,
    collection_key integer NOT NULL,
    dataset_key integer,
    flow text NOT NULL,
    provider_id text COLLATE pg_catalog."C"
);


--
-- Name: reviews; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.reviews (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    kind text,
    reviewer text,
    date text,
    scope text,
    details text,
    comment text,
    translations text,
    extra text
);


--
-- Name: screenings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.screenings (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    performed boolean,
    toxic_substances_method text,
    toxic_substances text,
    topic text,
    method text,
    translations text,
    extra text
);


--
-- Name: sources; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sources (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    id text NOT NULL,
    type text,
    first_author text,
    additional_authors text,
    year text,
    title text,
    pages text,
    editors text,
    anthology text,
    place text,
    publisher text,
    journal text,
    volume text,
    issue text,
    comment text,
    translations text,
    extra text
);


--
-- Name: substances; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.substances (
    key integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    cas text COLLATE pg_catalog."C",
    formula text,
    unit text,
    parent_key integer
);


--
-- Name: subsystem_flows; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.subsystem_flows (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    origin text,
    destination text,
    flow text,
    amount double precision,
    unit text,
    location text,
    transport_type text,
    reference_code text,
    data_availability text,
    comment text,
    translations text,
    extra text,
    minimum double precision,
    maximum double precision,
    distribution text,
    spread double precision,
    spread_measure text,
    mode double precision,
    centre double precision,
    basic_variance double precision,
    pedigree text,
    uncertainty_comment text
);


--
-- Name: subsystems; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.subsystems (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    id text NOT NULL,
    name text,
    stage text,
    classification text,
    location text,
    reference_code text,
    data_availability text,
    author text,
    contact text,
    review text,
    literature text,
    comment text,
    translations text,
    extra text,
    function text,
    function_amount double precision,
    function_unit text,
    time_comment text,
    geography_comment text,
    technology_comment text,
    "precision" text,
    completeness text,
    representativeness text,
    consistency text,
    reproducibility text,
    assumptions text,
    allocation_comment text,
    organisation text,
    date text
);


--
-- Name: supply_models; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.supply_models (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    kind text NOT NULL,
    id text,
    name text,
    amount double precision,
    unit text,
    system_type text,
    efficiency_percent double precision,
    energy_per_tkm double precision,
    energy_per_tkm_unit text,
    product_amount double precision,
    product_unit text,
    location text,
    allocation_method text,
    allocation_comment text,
    source text,
    translations text,
    extra text
);


--
-- Name: tallies; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tallies (
    name text NOT NULL COLLATE pg_catalog."C",
    count integer NOT NULL,
    expires_at timestamp without time zone NOT NULL
);


--
-- Name: terms; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.terms (
    term text NOT NULL COLLATE pg_catalog."C",
    version_key integer NOT NULL,
    weight smallint NOT NULL
);


--
-- Name: tokens; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tokens (
    id text NOT NULL COLLATE pg_catalog."C",
    user_key integer NOT NULL,
    sha256 text NOT NULL COLLATE pg_catalog."C",
    label text NOT NULL,
    is_session boolean NOT NULL,
    created_at timestamp without time zone NOT NULL,
    expires_at timestamp without time zone NOT NULL,
    revoked_at timestamp without time zone
);


--
-- Name: transports; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.transports (
    version_key integer NOT NULL,
    "position" integer NOT NULL,
    subsystem text,
    vehicle text,
    cargo text,
    load double precision,
    load_unit text,
    distance double precision,
    distance_unit text,
    fuel text,
    fuel_economy double precision,
    fuel_economy_unit text,
    comment text,
    translations text,
    extra text
);


--
-- Name: upload_versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.upload_versions (
    upload_key integer NOT NULL,
    version_key integer NOT NULL,
    file_sha256 text COLLATE pg_catalog."C"
);


--
-- Name: uploads; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.uploads (
    key integer NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    collection text NOT NULL COLLATE pg_catalog."C",
    organisation_key integer,
    user_name text NOT NULL,
    file_name text NOT NULL,
    status text NOT NULL COLLATE pg_catalog."C",
    stage text NOT NULL,
    percent integer NOT NULL,
    created_at timestamp without time zone NOT NULL,
    result text
);


--
-- Name: users; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.users (
    key integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    name_folded text NOT NULL COLLATE pg_catalog."C",
    organisation_key integer NOT NULL,
    role text NOT NULL,
    active boolean NOT NULL,
    password_hash text,
    created_at timestamp without time zone NOT NULL
);


--
-- Name: versions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.versions (
    key integer NOT NULL,
    dataset_key integer NOT NULL,
    version integer NOT NULL,
    status text NOT NULL COLLATE pg_catalog."C",
    is_latest boolean NOT NULL,
    is_current boolean NOT NULL,
    created_at timestamp without time zone NOT NULL,
    created_by text NOT NULL,
    reviewed_at timestamp without time zone,
    review_comment text,
    identity text NOT NULL COLLATE pg_catalog."C",
    content_hash text NOT NULL COLLATE pg_catalog."C",
    file_sha256 text COLLATE pg_catalog."C",
    file_name text,
    name text NOT NULL,
    name_folded text NOT NULL COLLATE pg_catalog."C",
    location text,
    location_folded text COLLATE pg_catalog."C",
    organisation text,
    organisation_folded text COLLATE pg_catalog."C",
    classification text,
    first_year integer,
    last_year integer,
    product text,
    product_amount double precision,
    product_unit text,
    exchange_count integer NOT NULL,
    uuid text COLLATE pg_catalog."C",
    likeness text NOT NULL
);


--
-- Data for Name: access_log; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.access_log VALUES
	(1, '2026-12-21 05:07:40.109334', NULL, 'login-failed', '', 'testclient', 'testclient'),
	(2, '2026-12-21 05:07:40.388798', 'keeper', 'login', '', 'testclient', 'testclient'),
	(3, '2026-12-21 05:07:41.608107', 'keeper', 'download', '627ec22a-6afa-5609-b0e4-4d7d90ce15b1 version 1 as json', 'testclient', 'testclient'),
	(4, '2026-12-21 05:07:41.639152', 'keeper', 'download', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d version 1 as json', 'testclient', 'testclient'),
	(5, '2026-12-21 05:07:41.656565', 'keeper', 'download', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d version 2 as json', 'testclient', 'testclient'),
	(6, '2026-12-21 05:07:41.692203', 'keeper', 'download', '705c4519-8838-5d6e-8845-f9d7243a8121 version 1 as json', 'testclient', 'testclient'),
	(7, '2026-12-21 05:07:41.738253', 'keeper', 'download', '88ee0979-af90-586a-a286-d47b312b7d52 version 1 as json', 'testclient', 'testclient'),
	(8, '2026-12-21 05:07:41.768036', 'keeper', 'download', 'ebe21354-4683-5fe2-9fea-4c97f407f485 version 1 as json', 'testclient', 'testclient'),
	(9, '2026-12-21 05:07:41.802351', 'keeper', 'download', 'aa3d6688-a09e-58a5-9313-5735af919336 version 1 as json', 'testclient', 'testclient'),
	(10, '2026-12-21 05:07:41.826108', 'keeper', 'download', 'f185e7e6-69c4-514a-9320-64aeb2c95a2f version 1 as json', 'testclient', 'testclient'),
	(11, '2026-12-21 05:07:41.845786', 'keeper', 'download', 'f185e7e6-69c4-514a-9320-64aeb2c95a2f version 2 as json', 'testclient', 'testclient'),
	(12, '2026-12-21 05:07:41.874599', 'keeper', 'download', '3a72f08c-2808-536e-9a44-08bc587e208c version 1 as json', 'testclient', 'testclient'),
	(13, '2026-12-21 05:07:41.904067', 'keeper', 'download', '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985 version 1 as json', 'testclient', 'testclient'),
	(14, '2026-12-21 05:07:41.93142', 'keeper', 'download', '2320ca0d-7f11-576e-b8c9-d8b90647218e version 1 as json', 'testclient', 'testclient'),
	(15, '2026-12-21 05:07:41.988766', 'keeper', 'download', '7e068b45-86ac-58b4-9455-83eaaa408637 version 1 as json', 'testclient', 'testclient'),
	(16, '2026-12-21 05:07:42.01308', 'keeper', 'download', 'da6551f3-d5a1-555f-834b-5e797534df3e version 1 as json', 'testclient', 'testclient'),
	(17, '2026-12-21 05:07:42.031028', 'keeper', 'download', 'd05a12b9-5a9d-588d-ab80-cf8885df9755 version 1 as json', 'testclient', 'testclient'),
	(18, '2026-12-21 05:07:42.052618', 'keeper', 'download', '1e709c4a-e8b6-5c23-b91c-9392c0eb6380 version 1 as json', 'testclient', 'testclient');


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES
	('0001');


--
-- Data for Name: aliases; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.aliases VALUES
	(1, 1, NULL, 'Carbon dioxide', false, NULL, NULL, NULL, 'carbon dioxide'),
	(2, 2, NULL, 'Carbon dioxide, fossil', false, NULL, NULL, NULL, 'carbon dioxide, fossil'),
	(3, 3, NULL, 'Carbon dioxide, biogenic', false, NULL, NULL, NULL, 'carbon dioxide, biogenic'),
	(4, 4, NULL, 'Carbon dioxide, land use', false, NULL, NULL, NULL, 'carbon dioxide, land use'),
	(5, 5, NULL, 'Carbon monoxide', false, NULL, NULL, NULL, 'carbon monoxide'),
	(6, 6, NULL, 'Carbon monoxide, fossil', false, NULL, NULL, NULL, 'carbon monoxide, fossil'),
	(7, 7, NULL, 'Carbon monoxide, biogenic', false, NULL, NULL, NULL, 'carbon monoxide, biogenic'),
	(8, 8, NULL, 'Carbon monoxide, land use', false, NULL, NULL, NULL, 'carbon monoxide, land use'),
	(9, 9, NULL, 'Methane', false, NULL, NULL, NULL, 'methane'),
	(10, 10, NULL, 'Methane, fossil', false, NULL, NULL, NULL, 'methane, fossil'),
	(11, 11, NULL, 'Methane, biogenic', false, NULL, NULL, NULL, 'methane, biogenic'),
	(12, 12, NULL, 'Methane, land use', false, NULL, NULL, NULL, 'methane, land use'),
	(13, 13, NULL, 'Nitrous oxide', false, NULL, NULL, NULL, 'nitrous oxide'),
	(14, 14, NULL, 'Nitrogen oxides', false, NULL, NULL, NULL, 'nitrogen oxides'),
	(15, 15, NULL, 'Nitrogen dioxide', false, NULL, NULL, NULL, 'nitrogen dioxide'),
	(16, 16, NULL, 'Nitric oxide', false, NULL, NULL, NULL, 'nitric oxide'),
	(17, 17, NULL, 'Sulfur oxides', false, NULL, NULL, NULL, 'sulfur oxides'),
	(18, 18, NULL, 'Sulfur dioxide', false, NULL, NULL, NULL, 'sulfur dioxide'),
	(19, 19, NULL, 'Sulfur trioxide', false, NULL, NULL, NULL, 'sulfur trioxide'),
	(20, 20, NULL, 'Ammonia', false, NULL, NULL, NULL, 'ammonia'),
	(21, 21, NULL, 'Ammonium', false, NULL, NULL, NULL, 'ammonium'),
	(22, 22, NULL, 'Ozone', false, NULL, NULL, NULL, 'ozone'),
	(23, 23, NULL, 'Hydrogen chloride', false, NULL, NULL, NULL, 'hydrogen chloride'),
	(24, 24, NULL, 'Hydrogen fluoride', false, NULL, NULL, NULL, 'hydrogen fluoride'),
	(25, 25, NULL, 'Hydrogen sulfide', false, NULL, NULL, NULL, 'hydrogen sulfide'),
	(26, 26, NULL, 'Hydrogen cyanide', false, NULL, NULL, NULL, 'hydrogen cyanide'),
	(27, 27, NULL, 'Hydrogen peroxide', false, NULL, NULL, NULL, 'hydrogen peroxide'),
	(28, 28, NULL, 'Carbon disulfide', false, NULL, NULL, NULL, 'carbon disulfide'),
	(29, 29, NULL, 'Carbonyl sulfide', false, NULL, NULL, NULL, 'carbonyl sulfide'),
	(30, 30, NULL, 'Sulfuric acid', false, NULL, NULL, NULL, 'sulfuric acid'),
	(31, 31, NULL, 'Nitric acid', false, NULL, NULL, NULL, 'nitric acid'),
	(32, 32, NULL, 'Phosphoric acid', false, NULL, NULL, NULL, 'phosphoric acid'),
	(33, 33, NULL, 'Sodium hydroxide', false, NULL, NULL, NULL, 'sodium hydroxide'),
	(34, 34, NULL, 'Sulfur hexafluoride', false, NULL, NULL, NULL, 'sulfur hexafluoride'),
	(35, 35, NULL, 'Nitrogen trifluoride', false, NULL, NULL, NULL, 'nitrogen trifluoride'),
	(36, 36, NULL, 'PFC-14', false, NULL, NULL, NULL, 'pfc-14'),
	(37, 37, NULL, 'PFC-116', false, NULL, NULL, NULL, 'pfc-116'),
	(38, 38, NULL, 'HFC-23', false, NULL, NULL, NULL, 'hfc-23'),
	(39, 39, NULL, 'HFC-32', false, NULL, NULL, NULL, 'hfc-32'),
	(40, 40, NULL, 'HFC-125', false, NULL, NULL, NULL, 'hfc-125'),
	(41, 41, NULL, 'HFC-134', false, NULL, NULL, NULL, 'hfc-134'),
	(42, 42, NULL, 'HFC-134a', false, NULL, NULL, NULL, 'hfc-134a'),
	(43, 43, NULL, 'HFC-143a', false, NULL, NULL, NULL, 'hfc-143a'),
	(44, 44, NULL, 'HFC-152a', false, NULL, NULL, NULL, 'hfc-152a'),
	(45, 45, NULL, 'HCFC-22', false, NULL, NULL, NULL, 'hcfc-22'),
	(46, 46, NULL, 'HCFC-123', false, NULL, NULL, NULL, 'hcfc-123'),
	(47, 47, NULL, 'HCFC-124', false, NULL, NULL, NULL, 'hcfc-124'),
	(48, 48, NULL, 'HCFC-141b', false, NULL, NULL, NULL, 'hcfc-141b'),
	(49, 49, NULL, 'HCFC-142b', false, NULL, NULL, NULL, 'hcfc-142b'),
	(50, 50, NULL, 'CFC-11', false, NULL, NULL, NULL, 'cfc-11'),
	(51, 51, NULL, 'CFC-12', false, NULL, NULL, NULL, 'cfc-12'),
	(52, 52, NULL, 'CFC-113', false, NULL, NULL, NULL, 'cfc-113'),
	(53, 53, NULL, 'CFC-114', false, NULL, NULL, NULL, 'cfc-114'),
	(54, 54, NULL, 'Halon 1211', false, NULL, NULL, NULL, 'halon 1211'),
	(55, 55, NULL, 'Halon 1301', false, NULL, NULL, NULL, 'halon 1301'),
	(56, 56, NULL, 'Methyl bromide', false, NULL, NULL, NULL, 'methyl bromide'),
	(57, 57, NULL, 'Methyl chloride', false, NULL, NULL, NULL, 'methyl chloride'),
	(58, 58, NULL, 'Dichloromethane', false, NULL, NULL, NULL, 'dichloromethane'),
	(59, 59, NULL, 'Chloroform', false, NULL, NULL, NULL, 'chloroform'),
	(60, 60, NULL, 'Carbon tetrachloride', false, NULL, NULL, NULL, 'carbon tetrachloride'),
	(61, 61, NULL, '1,1,1-Trichloroethane', false, NULL, NULL, NULL, '1,1,1-trichloroethane'),
	(62, 62, NULL, '1,2-Dichloroethane', false, NULL, NULL, NULL, '1,2-dichloroethane'),
	(63, 63, NULL, 'Trichloroethylene', false, NULL, NULL, NULL, 'trichloroethylene'),
	(64, 64, NULL, 'Tetrachloroethylene', false, NULL, NULL, NULL, 'tetrachloroethylene'),
	(65, 65, NULL, 'Vinyl chloride', false, NULL, NULL, NULL, 'vinyl chloride'),
	(66, 66, NULL, 'Chlorobenzene', false, NULL, NULL, NULL, 'chlorobenzene'),
	(67, 67, NULL, 'Hexachlorobenzene', false, NULL, NULL, NULL, 'hexachlorobenzene'),
	(68, 68, NULL, 'Polychlorinated biphenyls', false, NULL, NULL, NULL, 'polychlorinated biphenyls'),
	(69, 69, NULL, '2,3,7,8-Tetrachlorodibenzo-p-dioxin', false, NULL, NULL, NULL, '2,3,7,8-tetrachlorodibenzo-p-dioxin'),
	(70, 70, NULL, 'Dioxins', false, NULL, NULL, NULL, 'dioxins'),
	(71, 71, NULL, 'Ethane', false, NULL, NULL, NULL, 'ethane'),
	(72, 72, NULL, 'Propane', false, NULL, NULL, NULL, 'propane'),
	(73, 73, NULL, 'Butane', false, NULL, NULL, NULL, 'butane'),
	(74, 74, NULL, 'Pentane', false, NULL, NULL, NULL, 'pentane'),
	(75, 75, NULL, 'Hexane', false, NULL, NULL, NULL, 'hexane'),
	(76, 76, NULL, 'Heptane', false, NULL, NULL, NULL, 'heptane'),
	(77, 77, NULL, 'Cyclohexane', false, NULL, NULL, NULL, 'cyclohexane'),
	(78, 78, NULL, 'Ethylene', false, NULL, NULL, NULL, 'ethylene'),
	(79, 79, NULL, 'Propylene', false, NULL, NULL, NULL, 'propylene'),
	(80, 80, NULL, '1,3-Butadiene', false, NULL, NULL, NULL, '1,3-butadiene'),
	(81, 81, NULL, 'Isoprene', false, NULL, NULL, NULL, 'isoprene'),
	(82, 82, NULL, 'Acetylene', false, NULL, NULL, NULL, 'acetylene'),
	(83, 83, NULL, 'Benzene', false, NULL, NULL, NULL, 'benzene'),
	(84, 84, NULL, 'Toluene', false, NULL, NULL, NULL, 'toluene'),
	(85, 85, NULL, 'Xylene', false, NULL, NULL, NULL, 'xylene'),
	(86, 86, NULL, 'm-Xylene', false, NULL, NULL, NULL, 'm-xylene'),
	(87, 87, NULL, 'o-Xylene', false, NULL, NULL, NULL, 'o-xylene'),
	(88, 88, NULL, 'p-Xylene', false, NULL, NULL, NULL, 'p-xylene'),
	(89, 89, NULL, 'Ethylbenzene', false, NULL, NULL, NULL, 'ethylbenzene'),
	(90, 90, NULL, 'Styrene', false, NULL, NULL, NULL, 'styrene'),
	(91, 91, NULL, 'Cumene', false, NULL, NULL, NULL, 'cumene'),
	(92, 92, NULL, 'Biphenyl', false, NULL, NULL, NULL, 'biphenyl'),
	(93, 93, NULL, 'Naphthalene', false, NULL, NULL, NULL, 'naphthalene'),
	(94, 94, NULL, 'Acenaphthene', false, NULL, NULL, NULL, 'acenaphthene'),
	(95, 95, NULL, 'Acenaphthylene', false, NULL, NULL, NULL, 'acenaphthylene'),
	(96, 96, NULL, 'Anthracene', false, NULL, NULL, NULL, 'anthracene'),
	(97, 97, NULL, 'Phenanthrene', false, NULL, NULL, NULL, 'phenanthrene'),
	(98, 98, NULL, 'Fluorene', false, NULL, NULL, NULL, 'fluorene'),
	(99, 99, NULL, 'Fluoranthene', false, NULL, NULL, NULL, 'fluoranthene'),
	(100, 100, NULL, 'Pyrene', false, NULL, NULL, NULL, 'pyrene'),
	(101, 101, NULL, 'Chrysene', false, NULL, NULL, NULL, 'chrysene'),
	(102, 102, NULL, 'Benzo[a]pyrene', false, NULL, NULL, NULL, 'benzo[a]pyrene'),
	(103, 103, NULL, 'Polycyclic aromatic hydrocarbons', false, NULL, NULL, NULL, 'polycyclic aromatic hydrocarbons'),
	(104, 104, NULL, 'Methanol', false, NULL, NULL, NULL, 'methanol'),
	(105, 105, NULL, 'Ethanol', false, NULL, NULL, NULL, 'ethanol'),
	(106, 106, NULL, 'Isopropanol', false, NULL, NULL, NULL, 'isopropanol'),
	(107, 107, NULL, 'Ethylene glycol', false, NULL, NULL, NULL, 'ethylene glycol'),
	(108, 108, NULL, 'Ethylene oxide', false, NULL, NULL, NULL, 'ethylene oxide'),
	(109, 109, NULL, 'Phenol', false, NULL, NULL, NULL, 'phenol'),
	(110, 110, NULL, 'Formaldehyde', false, NULL, NULL, NULL, 'formaldehyde'),
	(111, 111, NULL, 'Acetaldehyde', false, NULL, NULL, NULL, 'acetaldehyde'),
	(112, 112, NULL, 'Propionaldehyde', false, NULL, NULL, NULL, 'propionaldehyde'),
	(113, 113, NULL, 'Acrolein', false, NULL, NULL, NULL, 'acrolein'),
	(114, 114, NULL, 'Acetone', false, NULL, NULL, NULL, 'acetone'),
	(115, 115, NULL, 'Methyl ethyl ketone', false, NULL, NULL, NULL, 'methyl ethyl ketone'),
	(116, 116, NULL, 'Formic acid', false, NULL, NULL, NULL, 'formic acid'),
	(117, 117, NULL, 'Acetic acid', false, NULL, NULL, NULL, 'acetic acid'),
	(118, 118, NULL, 'Benzoic acid', false, NULL, NULL, NULL, 'benzoic acid'),
	(119, 119, NULL, 'Ethyl acetate', false, NULL, NULL, NULL, 'ethyl acetate'),
	(120, 120, NULL, 'Acrylonitrile', false, NULL, NULL, NULL, 'acrylonitrile'),
	(121, 121, NULL, 'Methyl tert-butyl ether', false, NULL, NULL, NULL, 'methyl tert-butyl ether'),
	(122, 122, NULL, 'Volatile organic compounds', false, NULL, NULL, NULL, 'volatile organic compounds'),
	(123, 123, NULL, 'Non-methane volatile organic compounds', false, NULL, NULL, NULL, 'non-methane volatile organic compounds'),
	(124, 124, NULL, 'Hydrocarbons', false, NULL, NULL, NULL, 'hydrocarbons'),
	(125, 125, NULL, 'Particulate matter', false, NULL, NULL, NULL, 'particulate matter'),
	(126, 126, NULL, 'Particulate matter, up to 2.5 um', false, NULL, NULL, NULL, 'particulate matter, up to 2.5 um'),
	(127, 127, NULL, 'Particulate matter, up to 10 um', false, NULL, NULL, NULL, 'particulate matter, up to 10 um'),
	(128, 128, NULL, 'Particulate matter, 2.5 to 10 um', false, NULL, NULL, NULL, 'particulate matter, 2.5 to 10 um'),
	(129, 129, NULL, 'Particulate matter, over 10 um', false, NULL, NULL, NULL, 'particulate matter, over 10 um'),
	(130, 130, NULL, 'Biochemical oxygen demand', false, NULL, NULL, NULL, 'biochemical oxygen demand'),
	(131, 131, NULL, 'Chemical oxygen demand', false, NULL, NULL, NULL, 'chemical oxygen demand'),
	(132, 132, NULL, 'Total organic carbon', false, NULL, NULL, NULL, 'total organic carbon'),
	(133, 133, NULL, 'Dissolved organic carbon', false, NULL, NULL, NULL, 'dissolved organic carbon'),
	(134, 134, NULL, 'Adsorbable organic halogens', false, NULL, NULL, NULL, 'adsorbable organic halogens'),
	(135, 135, NULL, 'Suspended solids', false, NULL, NULL, NULL, 'suspended solids'),
	(136, 136, NULL, 'Dissolved solids', false, NULL, NULL, NULL, 'dissolved solids'),
	(137, 137, NULL, 'Oils', false, NULL, NULL, NULL, 'oils'),
	(138, 138, NULL, 'Total nitrogen', false, NULL, NULL, NULL, 'total nitrogen'),
	(139, 139, NULL, 'Total phosphorus', false, NULL, NULL, NULL, 'total phosphorus'),
	(140, 140, NULL, 'Nitrate', false, NULL, NULL, NULL, 'nitrate'),
	(141, 141, NULL, 'Nitrite', false, NULL, NULL, NULL, 'nitrite'),
	(142, 142, NULL, 'Phosphate', false, NULL, NULL, NULL, 'phosphate'),
	(143, 143, NULL, 'Sulfate', false, NULL, NULL, NULL, 'sulfate'),
	(144, 144, NULL, 'Sulfide', false, NULL, NULL, NULL, 'sulfide'),
	(145, 145, NULL, 'Chloride', false, NULL, NULL, NULL, 'chloride'),
	(146, 146, NULL, 'Fluoride', false, NULL, NULL, NULL, 'fluoride'),
	(147, 147, NULL, 'Bromide', false, NULL, NULL, NULL, 'bromide'),
	(148, 148, NULL, 'Cyanide', false, NULL, NULL, NULL, 'cyanide'),
	(149, 149, NULL, 'Aluminium', false, NULL, NULL, NULL, 'aluminium'),
	(150, 150, NULL, 'Antimony', false, NULL, NULL, NULL, 'antimony'),
	(151, 151, NULL, 'Arsenic', false, NULL, NULL, NULL, 'arsenic'),
	(152, 152, NULL, 'Barium', false, NULL, NULL, NULL, 'barium'),
	(153, 153, NULL, 'Beryllium', false, NULL, NULL, NULL, 'beryllium'),
	(154, 154, NULL, 'Boron', false, NULL, NULL, NULL, 'boron'),
	(155, 155, NULL, 'Bromine', false, NULL, NULL, NULL, 'bromine'),
	(156, 156, NULL, 'Cadmium', false, NULL, NULL, NULL, 'cadmium'),
	(157, 157, NULL, 'Calcium', false, NULL, NULL, NULL, 'calcium'),
	(158, 158, NULL, 'Chlorine', false, NULL, NULL, NULL, 'chlorine'),
	(159, 159, NULL, 'Chromium', false, NULL, NULL, NULL, 'chromium'),
	(160, 160, NULL, 'Chromium III', false, NULL, NULL, NULL, 'chromium iii'),
	(161, 161, NULL, 'Chromium VI', false, NULL, NULL, NULL, 'chromium vi'),
	(162, 162, NULL, 'Cobalt', false, NULL, NULL, NULL, 'cobalt'),
	(163, 163, NULL, 'Copper', false, NULL, NULL, NULL, 'copper'),
	(164, 164, NULL, 'Fluorine', false, NULL, NULL, NULL, 'fluorine'),
	(165, 165, NULL, 'Gold', false, NULL, NULL, NULL, 'gold'),
	(166, 166, NULL, 'Hydrogen', false, NULL, NULL, NULL, 'hydrogen'),
	(167, 167, NULL, 'Iron', false, NULL, NULL, NULL, 'iron'),
	(168, 168, NULL, 'Lead', false, NULL, NULL, NULL, 'lead'),
	(169, 169, NULL, 'Lithium', false, NULL, NULL, NULL, 'lithium'),
	(170, 170, NULL, 'Magnesium', false, NULL, NULL, NULL, 'magnesium'),
	(171, 171, NULL, 'Manganese', false, NULL, NULL, NULL, 'manganese'),
	(172, 172, NULL, 'Mercury', false, NULL, NULL, NULL, 'mercury'),
	(173, 173, NULL, 'Molybdenum', false, NULL, NULL, NULL, 'molybdenum'),
	(174, 174, NULL, 'Nickel', false, NULL, NULL, NULL, 'nickel'),
	(175, 175, NULL, 'Nitrogen', false, NULL, NULL, NULL, 'nitrogen'),
	(176, 176, NULL, 'Oxygen', false, NULL, NULL, NULL, 'oxygen'),
	(177, 177, NULL, 'Phosphorus', false, NULL, NULL, NULL, 'phosphorus'),
	(178, 178, NULL, 'Platinum', false, NULL, NULL, NULL, 'platinum'),
	(179, 179, NULL, 'Potassium', false, NULL, NULL, NULL, 'potassium'),
	(180, 180, NULL, 'Selenium', false, NULL, NULL, NULL, 'selenium'),
	(181, 181, NULL, 'Silicon', false, NULL, NULL, NULL, 'silicon'),
	(182, 182, NULL, 'Silver', false, NULL, NULL, NULL, 'silver'),
	(183, 183, NULL, 'Sodium', false, NULL, NULL, NULL, 'sodium'),
	(184, 184, NULL, 'Strontium', false, NULL, NULL, NULL, 'strontium'),
	(185, 185, NULL, 'Sulfur', false, NULL, NULL, NULL, 'sulfur'),
	(186, 186, NULL, 'Thallium', false, NULL, NULL, NULL, 'thallium'),
	(187, 187, NULL, 'Tin', false, NULL, NULL, NULL, 'tin'),
	(188, 188, NULL, 'Titanium', false, NULL, NULL, NULL, 'titanium'),
	(189, 189, NULL, 'Uranium', false, NULL, NULL, NULL, 'uranium'),
	(190, 190, NULL, 'Vanadium', false, NULL, NULL, NULL, 'vanadium'),
	(191, 191, NULL, 'Zinc', false, NULL, NULL, NULL, 'zinc'),
	(192, 192, NULL, 'Radium-226', false, NULL, NULL, NULL, 'radium-226'),
	(193, 193, NULL, 'Radon-222', false, NULL, NULL, NULL, 'radon-222'),
	(194, 194, NULL, 'Water', false, NULL, NULL, NULL, 'water'),
	(195, 195, NULL, 'Water, fresh', false, NULL, NULL, NULL, 'water, fresh'),
	(196, 196, NULL, 'Water, saline', false, NULL, NULL, NULL, 'water, saline'),
	(197, 197, NULL, 'Water, cooling', false, NULL, NULL, NULL, 'water, cooling'),
	(198, 198, NULL, 'Tap water', false, NULL, NULL, NULL, 'tap water'),
	(199, 199, NULL, 'Industrial water', false, NULL, NULL, NULL, 'industrial water'),
	(200, 200, NULL, 'Crude oil', false, NULL, NULL, NULL, 'crude oil'),
	(201, 201, NULL, 'Natural gas', false, NULL, NULL, NULL, 'natural gas'),
	(202, 202, NULL, 'Hard coal', false, NULL, NULL, NULL, 'hard coal'),
	(203, 203, NULL, 'Coal, bituminous', false, NULL, NULL, NULL, 'coal, bituminous'),
	(204, 204, NULL, 'Coal, anthracite', false, NULL, NULL, NULL, 'coal, anthracite'),
	(205, 205, NULL, 'Lignite', false, NULL, NULL, NULL, 'lignite'),
	(206, 206, NULL, 'Peat', false, NULL, NULL, NULL, 'peat'),
	(207, 207, NULL, 'Iron ore', false, NULL, NULL, NULL, 'iron ore'),
	(208, 208, NULL, 'Bauxite', false, NULL, NULL, NULL, 'bauxite'),
	(209, 209, NULL, 'Limestone', false, NULL, NULL, NULL, 'limestone'),
	(210, 210, NULL, 'Dolomite', false, NULL, NULL, NULL, 'dolomite'),
	(211, 211, NULL, 'Gypsum', false, NULL, NULL, NULL, 'gypsum'),
	(212, 212, NULL, 'Clay', false, NULL, NULL, NULL, 'clay'),
	(213, 213, NULL, 'Sand', false, NULL, NULL, NULL, 'sand'),
	(214, 214, NULL, 'Gravel', false, NULL, NULL, NULL, 'gravel'),
	(215, 215, NULL, 'Sodium chloride', false, NULL, NULL, NULL, 'sodium chloride'),
	(216, 216, NULL, 'Waste heat', false, NULL, NULL, NULL, 'waste heat'),
	(217, 217, NULL, 'Electricity', false, NULL, NULL, NULL, 'electricity'),
	(218, 218, NULL, 'Steam', false, NULL, NULL, NULL, 'steam'),
	(219, 219, NULL, 'Naphtha', false, NULL, NULL, NULL, 'naphtha'),
	(220, 220, NULL, 'Gasoline', false, NULL, NULL, NULL, 'gasoline'),
	(221, 221, NULL, 'Kerosene', false, NULL, NULL, NULL, 'kerosene'),
	(222, 222, NULL, 'Diesel', false, NULL, NULL, NULL, 'diesel'),
	(223, 223, NULL, 'Heavy oil A', false, NULL, NULL, NULL, 'heavy oil a'),
	(224, 224, NULL, 'Heavy oil C', false, NULL, NULL, NULL, 'heavy oil c'),
	(225, 225, NULL, 'Liquefied petroleum gas', false, NULL, NULL, NULL, 'liquefied petroleum gas'),
	(226, 226, NULL, 'Liquefied natural gas', false, NULL, NULL, NULL, 'liquefied natural gas'),
	(227, 227, NULL, 'City gas', false, NULL, NULL, NULL, 'city gas'),
	(228, 228, NULL, 'Coke', false, NULL, NULL, NULL, 'coke'),
	(229, 1, NULL, 'CO2', false, NULL, NULL, NULL, 'co2'),
	(230, 1, NULL, '炭酸ガス', false, NULL, NULL, NULL, '炭酸ガス'),
	(231, 1, NULL, '二氧化碳', false, NULL, NULL, NULL, '二氧化碳'),
	(232, 1, NULL, 'Kohlendioxid', false, NULL, NULL, NULL, 'kohlendioxid'),
	(233, 1, NULL, 'Carbon dioxide, in air', false, NULL, NULL, NULL, 'carbon dioxide, in air'),
	(234, 1, NULL, 'Carbon dioxide, unspecified', false, NULL, NULL, NULL, 'carbon dioxide, unspecified'),
	(235, 1, NULL, '二酸化炭素', false, 'ja', NULL, NULL, '二酸化炭素'),
	(236, 2, NULL, 'CO2, fossil', false, NULL, NULL, NULL, 'co2, fossil'),
	(237, 2, NULL, 'CO2 (fossil)', false, NULL, NULL, NULL, 'co2 (fossil)'),
	(238, 2, NULL, 'Carbon dioxide (fossil)', false, NULL, NULL, NULL, 'carbon dioxide (fossil)'),
	(239, 2, NULL, 'Fossil CO2', false, NULL, NULL, NULL, 'fossil co2'),
	(240, 2, NULL, '化石由来CO2', false, NULL, NULL, NULL, '化石由来co2'),
	(241, 2, NULL, '二酸化炭素(化石)', false, 'ja', NULL, NULL, '二酸化炭素(化石)'),
	(242, 3, NULL, 'CO2, biogenic', false, NULL, NULL, NULL, 'co2, biogenic'),
	(243, 3, NULL, 'CO2 (biogenic)', false, NULL, NULL, NULL, 'co2 (biogenic)'),
	(244, 3, NULL, 'Carbon dioxide (biogenic)', false, NULL, NULL, NULL, 'carbon dioxide (biogenic)'),
	(245, 3, NULL, 'Carbon dioxide, non-fossil', false, NULL, NULL, NULL, 'carbon dioxide, non-fossil'),
	(246, 3, NULL, 'Biogenic CO2', false, NULL, NULL, NULL, 'biogenic co2'),
	(247, 3, NULL, 'バイオマス由来CO2', false, NULL, NULL, NULL, 'バイオマス由来co2'),
	(248, 3, NULL, '二酸化炭素(バイオマス)', false, 'ja', NULL, NULL, '二酸化炭素(バイオマス)'),
	(249, 4, NULL, 'Carbon dioxide, land transformation', false, NULL, NULL, NULL, 'carbon dioxide, land transformation'),
	(250, 4, NULL, 'Carbon dioxide (land use change)', false, NULL, NULL, NULL, 'carbon dioxide (land use change)'),
	(251, 4, NULL, 'Carbon dioxide, from soil or biomass stock', false, NULL, NULL, NULL, 'carbon dioxide, from soil or biomass stock'),
	(252, 4, NULL, '二酸化炭素(土地利用)', false, 'ja', NULL, NULL, '二酸化炭素(土地利用)'),
	(253, 5, NULL, 'CO', false, NULL, NULL, NULL, 'co'),
	(254, 5, NULL, '一氧化碳', false, NULL, NULL, NULL, '一氧化碳'),
	(255, 5, NULL, '一酸化炭素', false, 'ja', NULL, NULL, '一酸化炭素'),
	(256, 6, NULL, 'Carbon monoxide (fossil)', false, NULL, NULL, NULL, 'carbon monoxide (fossil)'),
	(257, 6, NULL, '一酸化炭素(化石)', false, 'ja', NULL, NULL, '一酸化炭素(化石)'),
	(258, 7, NULL, 'Carbon monoxide, non-fossil', false, NULL, NULL, NULL, 'carbon monoxide, non-fossil'),
	(259, 7, NULL, 'Carbon monoxide (biogenic)', false, NULL, NULL, NULL, 'carbon monoxide (biogenic)'),
	(260, 7, NULL, '一酸化炭素(バイオマス)', false, 'ja', NULL, NULL, '一酸化炭素(バイオマス)'),
	(261, 8, NULL, 'Carbon monoxide, land transformation', false, NULL, NULL, NULL, 'carbon monoxide, land transformation'),
	(262, 8, NULL, 'Carbon monoxide, from soil or biomass stock', false, NULL, NULL, NULL, 'carbon monoxide, from soil or biomass stock'),
	(263, 8, NULL, '一酸化炭素(土地利用)', false, 'ja', NULL, NULL, '一酸化炭素(土地利用)'),
	(264, 9, NULL, 'CH4', false, NULL, NULL, NULL, 'ch4'),
	(265, 9, NULL, '甲烷', false, NULL, NULL, NULL, '甲烷'),
	(266, 9, NULL, 'メタン', false, 'ja', NULL, NULL, 'メタン'),
	(267, 10, NULL, 'Methane (fossil)', false, NULL, NULL, NULL, 'methane (fossil)'),
	(268, 10, NULL, 'CH4, fossil', false, NULL, NULL, NULL, 'ch4, fossil'),
	(269, 10, NULL, 'メタン(化石)', false, 'ja', NULL, NULL, 'メタン(化石)'),
	(270, 11, NULL, 'Methane, non-fossil', false, NULL, NULL, NULL, 'methane, non-fossil'),
	(271, 11, NULL, 'Methane (biogenic)', false, NULL, NULL, NULL, 'methane (biogenic)'),
	(272, 11, NULL, 'CH4, biogenic', false, NULL, NULL, NULL, 'ch4, biogenic'),
	(273, 11, NULL, 'メタン(バイオマス)', false, 'ja', NULL, NULL, 'メタン(バイオマス)'),
	(274, 12, NULL, 'Methane, land transformation', false, NULL, NULL, NULL, 'methane, land transformation'),
	(275, 12, NULL, 'Methane, from soil or biomass stock', false, NULL, NULL, NULL, 'methane, from soil or biomass stock'),
	(276, 12, NULL, 'メタン(土地利用)', false, 'ja', NULL, NULL, 'メタン(土地利用)'),
	(277, 13, NULL, 'N2O', false, NULL, NULL, NULL, 'n2o'),
	(278, 13, NULL, 'Dinitrogen monoxide', false, NULL, NULL, NULL, 'dinitrogen monoxide'),
	(279, 13, NULL, 'Dinitrogen oxide', false, NULL, NULL, NULL, 'dinitrogen oxide'),
	(280, 13, NULL, '亜酸化窒素', false, NULL, NULL, NULL, '亜酸化窒素'),
	(281, 13, NULL, '氧化亚氮', false, NULL, NULL, NULL, '氧化亚氮'),
	(282, 13, NULL, '一酸化二窒素', false, 'ja', NULL, NULL, '一酸化二窒素'),
	(283, 14, NULL, 'NOx', false, NULL, NULL, NULL, 'nox'),
	(284, 14, NULL, '氮氧化物', false, NULL, NULL, NULL, '氮氧化物'),
	(285, 14, NULL, '窒素酸化物', false, 'ja', NULL, NULL, '窒素酸化物'),
	(286, 15, NULL, 'NO2', false, NULL, NULL, NULL, 'no2'),
	(287, 15, NULL, '二酸化窒素', false, 'ja', NULL, NULL, '二酸化窒素'),
	(288, 16, NULL, 'NO', false, NULL, NULL, NULL, 'no'),
	(289, 16, NULL, 'Nitrogen monoxide', false, NULL, NULL, NULL, 'nitrogen monoxide'),
	(290, 16, NULL, '一酸化窒素', false, 'ja', NULL, NULL, '一酸化窒素'),
	(291, 17, NULL, 'SOx', false, NULL, NULL, NULL, 'sox'),
	(292, 17, NULL, 'Sulphur oxides', false, NULL, NULL, NULL, 'sulphur oxides'),
	(293, 17, NULL, '硫黄酸化物', false, 'ja', NULL, NULL, '硫黄酸化物'),
	(294, 18, NULL, 'SO2', false, NULL, NULL, NULL, 'so2'),
	(295, 18, NULL, 'Sulphur dioxide', false, NULL, NULL, NULL, 'sulphur dioxide'),
	(296, 18, NULL, '亜硫酸ガス', false, NULL, NULL, NULL, '亜硫酸ガス'),
	(297, 18, NULL, '二氧化硫', false, NULL, NULL, NULL, '二氧化硫'),
	(298, 18, NULL, '二酸化硫黄', false, 'ja', NULL, NULL, '二酸化硫黄'),
	(299, 19, NULL, 'SO3', false, NULL, NULL, NULL, 'so3'),
	(300, 19, NULL, 'Sulphur trioxide', false, NULL, NULL, NULL, 'sulphur trioxide'),
	(301, 19, NULL, '三酸化硫黄', false, 'ja', NULL, NULL, '三酸化硫黄'),
	(302, 20, NULL, 'NH3', false, NULL, NULL, NULL, 'nh3'),
	(303, 20, NULL, '氨', false, NULL, NULL, NULL, '氨'),
	(304, 20, NULL, 'アンモニア', false, 'ja', NULL, NULL, 'アンモニア'),
	(305, 21, NULL, 'Ammonium, ion', false, NULL, NULL, NULL, 'ammonium, ion'),
	(306, 21, NULL, 'NH4+', false, NULL, NULL, NULL, 'nh4+'),
	(307, 21, NULL, 'アンモニウムイオン', false, 'ja', NULL, NULL, 'アンモニウムイオン'),
	(308, 22, NULL, 'O3', false, NULL, NULL, NULL, 'o3'),
	(309, 22, NULL, 'オゾン', false, 'ja', NULL, NULL, 'オゾン'),
	(310, 23, NULL, 'HCl', false, NULL, NULL, NULL, 'hcl'),
	(311, 23, NULL, 'Hydrochloric acid', false, NULL, NULL, NULL, 'hydrochloric acid'),
	(312, 23, NULL, '塩酸', false, NULL, NULL, NULL, '塩酸'),
	(313, 23, NULL, '塩化水素', false, 'ja', NULL, NULL, '塩化水素'),
	(314, 24, NULL, 'HF', false, NULL, NULL, NULL, 'hf'),
	(315, 24, NULL, 'Hydrofluoric acid', false, NULL, NULL, NULL, 'hydrofluoric acid'),
	(316, 24, NULL, 'フッ化水素', false, 'ja', NULL, NULL, 'フッ化水素'),
	(317, 25, NULL, 'H2S', false, NULL, NULL, NULL, 'h2s'),
	(318, 25, NULL, 'Hydrogen sulphide', false, NULL, NULL, NULL, 'hydrogen sulphide'),
	(319, 25, NULL, '硫化水素', false, 'ja', NULL, NULL, '硫化水素'),
	(320, 26, NULL, 'HCN', false, NULL, NULL, NULL, 'hcn'),
	(321, 26, NULL, 'シアン化水素', false, 'ja', NULL, NULL, 'シアン化水素'),
	(322, 27, NULL, 'H2O2', false, NULL, NULL, NULL, 'h2o2'),
	(323, 27, NULL, '過酸化水素', false, 'ja', NULL, NULL, '過酸化水素'),
	(324, 28, NULL, 'CS2', false, NULL, NULL, NULL, 'cs2'),
	(325, 28, NULL, 'Carbon disulphide', false, NULL, NULL, NULL, 'carbon disulphide'),
	(326, 28, NULL, '二硫化炭素', false, 'ja', NULL, NULL, '二硫化炭素'),
	(327, 29, NULL, '硫化カルボニル', false, 'ja', NULL, NULL, '硫化カルボニル'),
	(328, 30, NULL, 'H2SO4', false, NULL, NULL, NULL, 'h2so4'),
	(329, 30, NULL, 'Sulphuric acid', false, NULL, NULL, NULL, 'sulphuric acid'),
	(330, 30, NULL, '硫酸', false, 'ja', NULL, NULL, '硫酸'),
	(331, 31, NULL, 'HNO3', false, NULL, NULL, NULL, 'hno3'),
	(332, 31, NULL, '硝酸', false, 'ja', NULL, NULL, '硝酸'),
	(333, 32, NULL, 'H3PO4', false, NULL, NULL, NULL, 'h3po4'),
	(334, 32, NULL, 'リン酸', false, 'ja', NULL, NULL, 'リン酸'),
	(335, 33, NULL, 'NaOH', false, NULL, NULL, NULL, 'naoh'),
	(336, 33, NULL, 'Caustic soda', false, NULL, NULL, NULL, 'caustic soda'),
	(337, 33, NULL, '苛性ソーダ', false, NULL, NULL, NULL, '苛性ソーダ'),
	(338, 33, NULL, '水酸化ナトリウム', false, 'ja', NULL, NULL, '水酸化ナトリウム'),
	(339, 34, NULL, 'SF6', false, NULL, NULL, NULL, 'sf6'),
	(340, 34, NULL, 'Sulphur hexafluoride', false, NULL, NULL, NULL, 'sulphur hexafluoride'),
	(341, 34, NULL, '六フッ化硫黄', false, 'ja', NULL, NULL, '六フッ化硫黄'),
	(342, 35, NULL, 'NF3', false, NULL, NULL, NULL, 'nf3'),
	(343, 35, NULL, 'Nitrogen fluoride', false, NULL, NULL, NULL, 'nitrogen fluoride'),
	(344, 35, NULL, '三フッ化窒素', false, 'ja', NULL, NULL, '三フッ化窒素'),
	(345, 36, NULL, 'CF4', false, NULL, NULL, NULL, 'cf4'),
	(346, 36, NULL, 'Tetrafluoromethane', false, NULL, NULL, NULL, 'tetrafluoromethane'),
	(347, 36, NULL, 'Carbon tetrafluoride', false, NULL, NULL, NULL, 'carbon tetrafluoride'),
	(348, 36, NULL, 'Methane, tetrafluoro-, R-14', false, NULL, NULL, NULL, 'methane, tetrafluoro-, r-14'),
	(349, 36, NULL, 'Methane, tetrafluoro-, CFC-14', false, NULL, NULL, NULL, 'methane, tetrafluoro-, cfc-14'),
	(350, 36, NULL, 'テトラフルオロメタン', false, 'ja', NULL, NULL, 'テトラフルオロメタン'),
	(351, 37, NULL, 'C2F6', false, NULL, NULL, NULL, 'c2f6'),
	(352, 37, NULL, 'Hexafluoroethane', false, NULL, NULL, NULL, 'hexafluoroethane'),
	(353, 37, NULL, 'Ethane, hexafluoro-, HFC-116', false, NULL, NULL, NULL, 'ethane, hexafluoro-, hfc-116'),
	(354, 37, NULL, 'ヘキサフルオロエタン', false, 'ja', NULL, NULL, 'ヘキサフルオロエタン'),
	(355, 38, NULL, 'Trifluoromethane', false, NULL, NULL, NULL, 'trifluoromethane'),
	(356, 38, NULL, 'Methane, trifluoro-, HFC-23', false, NULL, NULL, NULL, 'methane, trifluoro-, hfc-23'),
	(357, 38, NULL, 'トリフルオロメタン', false, 'ja', NULL, NULL, 'トリフルオロメタン'),
	(358, 39, NULL, 'Difluoromethane', false, NULL, NULL, NULL, 'difluoromethane'),
	(359, 39, NULL, 'Methane, difluoro-, HFC-32', false, NULL, NULL, NULL, 'methane, difluoro-, hfc-32'),
	(360, 39, NULL, 'ジフルオロメタン', false, 'ja', NULL, NULL, 'ジフルオロメタン'),
	(361, 40, NULL, 'Pentafluoroethane', false, NULL, NULL, NULL, 'pentafluoroethane'),
	(362, 40, NULL, 'Ethane, pentafluoro-, HFC-125', false, NULL, NULL, NULL, 'ethane, pentafluoro-, hfc-125'),
	(363, 40, NULL, 'ペンタフルオロエタン', false, 'ja', NULL, NULL, 'ペンタフルオロエタン'),
	(364, 41, NULL, '1,1,2,2-Tetrafluoroethane', false, NULL, NULL, NULL, '1,1,2,2-tetrafluoroethane'),
	(365, 41, NULL, '1,1,2,2-テトラフルオロエタン', false, 'ja', NULL, NULL, '1,1,2,2-テトラフルオロエタン'),
	(366, 42, NULL, '1,1,1,2-Tetrafluoroethane', false, NULL, NULL, NULL, '1,1,1,2-tetrafluoroethane'),
	(367, 42, NULL, 'R-134a', false, NULL, NULL, NULL, 'r-134a'),
	(368, 42, NULL, 'Ethane, 1,1,1,2-tetrafluoro-, HFC-134a', false, NULL, NULL, NULL, 'ethane, 1,1,1,2-tetrafluoro-, hfc-134a'),
	(369, 42, NULL, '1,1,1,2-テトラフルオロエタン', false, 'ja', NULL, NULL, '1,1,1,2-テトラフルオロエタン'),
	(370, 43, NULL, '1,1,1-Trifluoroethane', false, NULL, NULL, NULL, '1,1,1-trifluoroethane'),
	(371, 43, NULL, 'Ethane, 1,1,1-trifluoro-, HFC-143a', false, NULL, NULL, NULL, 'ethane, 1,1,1-trifluoro-, hfc-143a'),
	(372, 43, NULL, '1,1,1-トリフルオロエタン', false, 'ja', NULL, NULL, '1,1,1-トリフルオロエタン'),
	(373, 44, NULL, '1,1-Difluoroethane', false, NULL, NULL, NULL, '1,1-difluoroethane'),
	(374, 44, NULL, 'Ethane, 1,1-difluoro-, HFC-152a', false, NULL, NULL, NULL, 'ethane, 1,1-difluoro-, hfc-152a'),
	(375, 44, NULL, '1,1-ジフルオロエタン', false, 'ja', NULL, NULL, '1,1-ジフルオロエタン'),
	(376, 45, NULL, 'Chlorodifluoromethane', false, NULL, NULL, NULL, 'chlorodifluoromethane'),
	(377, 45, NULL, 'R-22', false, NULL, NULL, NULL, 'r-22'),
	(378, 45, NULL, 'Methane, chlorodifluoro-, HCFC-22', false, NULL, NULL, NULL, 'methane, chlorodifluoro-, hcfc-22'),
	(379, 45, NULL, 'クロロジフルオロメタン', false, 'ja', NULL, NULL, 'クロロジフルオロメタン'),
	(380, 46, NULL, 'Ethane, 2,2-dichloro-1,1,1-trifluoro-, HCFC-123', false, NULL, NULL, NULL, 'ethane, 2,2-dichloro-1,1,1-trifluoro-, hcfc-123'),
	(381, 46, NULL, 'ジクロロトリフルオロエタン', false, 'ja', NULL, NULL, 'ジクロロトリフルオロエタン'),
	(382, 47, NULL, 'Ethane, 2-chloro-1,1,1,2-tetrafluoro-, HCFC-124', false, NULL, NULL, NULL, 'ethane, 2-chloro-1,1,1,2-tetrafluoro-, hcfc-124'),
	(383, 47, NULL, 'クロロテトラフルオロエタン', false, 'ja', NULL, NULL, 'クロロテトラフルオロエタン'),
	(384, 48, NULL, 'Ethane, 1,1-dichloro-1-fluoro-, HCFC-141b', false, NULL, NULL, NULL, 'ethane, 1,1-dichloro-1-fluoro-, hcfc-141b'),
	(385, 48, NULL, 'ジクロロフルオロエタン', false, 'ja', NULL, NULL, 'ジクロロフルオロエタン'),
	(386, 49, NULL, 'Ethane, 1-chloro-1,1-difluoro-, HCFC-142b', false, NULL, NULL, NULL, 'ethane, 1-chloro-1,1-difluoro-, hcfc-142b'),
	(387, 49, NULL, 'クロロジフルオロエタン', false, 'ja', NULL, NULL, 'クロロジフルオロエタン'),
	(388, 50, NULL, 'Trichlorofluoromethane', false, NULL, NULL, NULL, 'trichlorofluoromethane'),
	(389, 50, NULL, 'Methane, trichlorofluoro-, CFC-11', false, NULL, NULL, NULL, 'methane, trichlorofluoro-, cfc-11'),
	(390, 50, NULL, 'トリクロロフルオロメタン', false, 'ja', NULL, NULL, 'トリクロロフルオロメタン'),
	(391, 51, NULL, 'Dichlorodifluoromethane', false, NULL, NULL, NULL, 'dichlorodifluoromethane'),
	(392, 51, NULL, 'Methane, dichlorodifluoro-, CFC-12', false, NULL, NULL, NULL, 'methane, dichlorodifluoro-, cfc-12'),
	(393, 51, NULL, 'ジクロロジフルオロメタン', false, 'ja', NULL, NULL, 'ジクロロジフルオロメタン'),
	(394, 52, NULL, 'Ethane, 1,1,2-trichloro-1,2,2-trifluoro-, CFC-113', false, NULL, NULL, NULL, 'ethane, 1,1,2-trichloro-1,2,2-trifluoro-, cfc-113'),
	(395, 52, NULL, 'トリクロロトリフルオロエタン', false, 'ja', NULL, NULL, 'トリクロロトリフルオロエタン'),
	(396, 53, NULL, 'Ethane, 1,2-dichloro-1,1,2,2-tetrafluoro-, CFC-114', false, NULL, NULL, NULL, 'ethane, 1,2-dichloro-1,1,2,2-tetrafluoro-, cfc-114'),
	(397, 53, NULL, 'ジクロロテトラフルオロエタン', false, 'ja', NULL, NULL, 'ジクロロテトラフルオロエタン'),
	(398, 54, NULL, 'Methane, bromochlorodifluoro-, Halon 1211', false, NULL, NULL, NULL, 'methane, bromochlorodifluoro-, halon 1211'),
	(399, 54, NULL, 'ハロン1211', false, 'ja', NULL, NULL, 'ハロン1211'),
	(589, 139, NULL, '全リン', false, 'ja', NULL, NULL, '全リン'),
	(400, 55, NULL, 'Methane, bromotrifluoro-, Halon 1301', false, NULL, NULL, NULL, 'methane, bromotrifluoro-, halon 1301'),
	(401, 55, NULL, 'ハロン1301', false, 'ja', NULL, NULL, 'ハロン1301'),
	(402, 56, NULL, 'Bromomethane', false, NULL, NULL, NULL, 'bromomethane'),
	(403, 56, NULL, 'Methane, bromo-, Halon 1001', false, NULL, NULL, NULL, 'methane, bromo-, halon 1001'),
	(404, 56, NULL, '臭化メチル', false, 'ja', NULL, NULL, '臭化メチル'),
	(405, 57, NULL, 'Chloromethane', false, NULL, NULL, NULL, 'chloromethane'),
	(406, 57, NULL, 'Methane, monochloro-, R-40', false, NULL, NULL, NULL, 'methane, monochloro-, r-40'),
	(407, 57, NULL, '塩化メチル', false, 'ja', NULL, NULL, '塩化メチル'),
	(408, 58, NULL, 'Methylene chloride', false, NULL, NULL, NULL, 'methylene chloride'),
	(409, 58, NULL, 'Methane, dichloro-, HCC-30', false, NULL, NULL, NULL, 'methane, dichloro-, hcc-30'),
	(410, 58, NULL, 'ジクロロメタン', false, 'ja', NULL, NULL, 'ジクロロメタン'),
	(411, 59, NULL, 'Trichloromethane', false, NULL, NULL, NULL, 'trichloromethane'),
	(412, 59, NULL, 'クロロホルム', false, 'ja', NULL, NULL, 'クロロホルム'),
	(413, 60, NULL, 'Tetrachloromethane', false, NULL, NULL, NULL, 'tetrachloromethane'),
	(414, 60, NULL, 'Methane, tetrachloro-, R-10', false, NULL, NULL, NULL, 'methane, tetrachloro-, r-10'),
	(415, 60, NULL, 'Methane, tetrachloro-, CFC-10', false, NULL, NULL, NULL, 'methane, tetrachloro-, cfc-10'),
	(416, 60, NULL, '四塩化炭素', false, 'ja', NULL, NULL, '四塩化炭素'),
	(417, 61, NULL, 'Methyl chloroform', false, NULL, NULL, NULL, 'methyl chloroform'),
	(418, 61, NULL, 'Ethane, 1,1,1-trichloro-, HCFC-140', false, NULL, NULL, NULL, 'ethane, 1,1,1-trichloro-, hcfc-140'),
	(419, 61, NULL, '1,1,1-トリクロロエタン', false, 'ja', NULL, NULL, '1,1,1-トリクロロエタン'),
	(420, 62, NULL, 'Ethylene dichloride', false, NULL, NULL, NULL, 'ethylene dichloride'),
	(421, 62, NULL, 'Ethane, 1,2-dichloro-', false, NULL, NULL, NULL, 'ethane, 1,2-dichloro-'),
	(422, 62, NULL, '1,2-ジクロロエタン', false, 'ja', NULL, NULL, '1,2-ジクロロエタン'),
	(423, 63, NULL, 'Ethene, trichloro-', false, NULL, NULL, NULL, 'ethene, trichloro-'),
	(424, 63, NULL, 'トリクロロエチレン', false, 'ja', NULL, NULL, 'トリクロロエチレン'),
	(425, 64, NULL, 'Perchloroethylene', false, NULL, NULL, NULL, 'perchloroethylene'),
	(426, 64, NULL, 'Ethene, tetrachloro-', false, NULL, NULL, NULL, 'ethene, tetrachloro-'),
	(427, 64, NULL, 'テトラクロロエチレン', false, 'ja', NULL, NULL, 'テトラクロロエチレン'),
	(428, 65, NULL, 'Ethene, chloro-', false, NULL, NULL, NULL, 'ethene, chloro-'),
	(429, 65, NULL, 'VCM', false, NULL, NULL, NULL, 'vcm'),
	(430, 65, NULL, '塩化ビニル', false, 'ja', NULL, NULL, '塩化ビニル'),
	(431, 66, NULL, 'Benzene, chloro-', false, NULL, NULL, NULL, 'benzene, chloro-'),
	(432, 66, NULL, 'クロロベンゼン', false, 'ja', NULL, NULL, 'クロロベンゼン'),
	(433, 67, NULL, 'Benzene, hexachloro-', false, NULL, NULL, NULL, 'benzene, hexachloro-'),
	(434, 67, NULL, 'HCB', false, NULL, NULL, NULL, 'hcb'),
	(435, 67, NULL, 'ヘキサクロロベンゼン', false, 'ja', NULL, NULL, 'ヘキサクロロベンゼン'),
	(436, 68, NULL, 'PCB', false, NULL, NULL, NULL, 'pcb'),
	(437, 68, NULL, 'PCBs', false, NULL, NULL, NULL, 'pcbs'),
	(438, 68, NULL, 'ポリ塩化ビフェニル', false, 'ja', NULL, NULL, 'ポリ塩化ビフェニル'),
	(439, 69, NULL, 'TCDD', false, NULL, NULL, NULL, 'tcdd'),
	(440, 69, NULL, 'Dioxin, 2,3,7,8 Tetrachlorodibenzo-p-', false, NULL, NULL, NULL, 'dioxin, 2,3,7,8 tetrachlorodibenzo-p-'),
	(441, 69, NULL, '2,3,7,8-四塩化ジベンゾ-パラ-ジオキシン', false, 'ja', NULL, NULL, '2,3,7,8-四塩化ジベンゾ-パラ-ジオキシン'),
	(442, 70, NULL, 'Dioxins (unspecified)', false, NULL, NULL, NULL, 'dioxins (unspecified)'),
	(443, 70, NULL, 'Dioxins and furans', false, NULL, NULL, NULL, 'dioxins and furans'),
	(444, 70, NULL, 'ダイオキシン類', false, 'ja', NULL, NULL, 'ダイオキシン類'),
	(445, 71, NULL, 'エタン', false, 'ja', NULL, NULL, 'エタン'),
	(446, 72, NULL, 'プロパン', false, 'ja', NULL, NULL, 'プロパン'),
	(447, 73, NULL, 'n-Butane', false, NULL, NULL, NULL, 'n-butane'),
	(448, 73, NULL, 'ブタン', false, 'ja', NULL, NULL, 'ブタン'),
	(449, 74, NULL, 'n-Pentane', false, NULL, NULL, NULL, 'n-pentane'),
	(450, 74, NULL, 'ペンタン', false, 'ja', NULL, NULL, 'ペンタン'),
	(451, 75, NULL, 'n-Hexane', false, NULL, NULL, NULL, 'n-hexane'),
	(452, 75, NULL, 'ヘキサン', false, 'ja', NULL, NULL, 'ヘキサン'),
	(453, 76, NULL, 'n-Heptane', false, NULL, NULL, NULL, 'n-heptane'),
	(454, 76, NULL, 'ヘプタン', false, 'ja', NULL, NULL, 'ヘプタン'),
	(455, 77, NULL, 'シクロヘキサン', false, 'ja', NULL, NULL, 'シクロヘキサン'),
	(456, 78, NULL, 'Ethene', false, NULL, NULL, NULL, 'ethene'),
	(457, 78, NULL, 'エチレン', false, 'ja', NULL, NULL, 'エチレン'),
	(458, 79, NULL, 'Propene', false, NULL, NULL, NULL, 'propene'),
	(459, 79, NULL, 'プロピレン', false, 'ja', NULL, NULL, 'プロピレン'),
	(460, 80, NULL, 'Butadiene', false, NULL, NULL, NULL, 'butadiene'),
	(461, 80, NULL, 'ブタジエン', false, 'ja', NULL, NULL, 'ブタジエン'),
	(462, 81, NULL, 'イソプレン', false, 'ja', NULL, NULL, 'イソプレン'),
	(463, 82, NULL, 'Ethyne', false, NULL, NULL, NULL, 'ethyne'),
	(464, 82, NULL, 'アセチレン', false, 'ja', NULL, NULL, 'アセチレン'),
	(465, 83, NULL, 'ベンゼン', false, 'ja', NULL, NULL, 'ベンゼン'),
	(466, 84, NULL, 'トルエン', false, 'ja', NULL, NULL, 'トルエン'),
	(467, 85, NULL, 'Xylenes', false, NULL, NULL, NULL, 'xylenes'),
	(468, 85, NULL, 'キシレン', false, 'ja', NULL, NULL, 'キシレン'),
	(469, 86, NULL, 'm-キシレン', false, 'ja', NULL, NULL, 'm-キシレン'),
	(470, 87, NULL, 'o-キシレン', false, 'ja', NULL, NULL, 'o-キシレン'),
	(471, 88, NULL, 'p-キシレン', false, 'ja', NULL, NULL, 'p-キシレン'),
	(472, 89, NULL, 'Benzene, ethyl-', false, NULL, NULL, NULL, 'benzene, ethyl-'),
	(473, 89, NULL, 'エチルベンゼン', false, 'ja', NULL, NULL, 'エチルベンゼン'),
	(474, 90, NULL, 'スチレン', false, 'ja', NULL, NULL, 'スチレン'),
	(475, 91, NULL, 'クメン', false, 'ja', NULL, NULL, 'クメン'),
	(476, 92, NULL, 'ビフェニル', false, 'ja', NULL, NULL, 'ビフェニル'),
	(477, 93, NULL, 'ナフタレン', false, 'ja', NULL, NULL, 'ナフタレン'),
	(478, 94, NULL, 'アセナフテン', false, 'ja', NULL, NULL, 'アセナフテン'),
	(479, 95, NULL, 'アセナフチレン', false, 'ja', NULL, NULL, 'アセナフチレン'),
	(480, 96, NULL, 'アントラセン', false, 'ja', NULL, NULL, 'アントラセン'),
	(481, 97, NULL, 'フェナントレン', false, 'ja', NULL, NULL, 'フェナントレン'),
	(482, 98, NULL, 'フルオレン', false, 'ja', NULL, NULL, 'フルオレン'),
	(483, 99, NULL, 'フルオランテン', false, 'ja', NULL, NULL, 'フルオランテン'),
	(484, 100, NULL, 'ピレン', false, 'ja', NULL, NULL, 'ピレン'),
	(485, 101, NULL, 'クリセン', false, 'ja', NULL, NULL, 'クリセン'),
	(486, 102, NULL, 'Benzo(a)pyrene', false, NULL, NULL, NULL, 'benzo(a)pyrene'),
	(487, 102, NULL, 'ベンゾ[a]ピレン', false, 'ja', NULL, NULL, 'ベンゾ[a]ピレン'),
	(488, 103, NULL, 'PAH', false, NULL, NULL, NULL, 'pah'),
	(489, 103, NULL, 'PAHs', false, NULL, NULL, NULL, 'pahs'),
	(490, 103, NULL, 'PAH, polycyclic aromatic hydrocarbons', false, NULL, NULL, NULL, 'pah, polycyclic aromatic hydrocarbons'),
	(491, 103, NULL, '多環芳香族炭化水素', false, 'ja', NULL, NULL, '多環芳香族炭化水素'),
	(492, 104, NULL, 'メタノール', false, 'ja', NULL, NULL, 'メタノール'),
	(493, 105, NULL, 'エタノール', false, 'ja', NULL, NULL, 'エタノール'),
	(494, 106, NULL, '2-Propanol', false, NULL, NULL, NULL, '2-propanol'),
	(495, 106, NULL, 'イソプロパノール', false, 'ja', NULL, NULL, 'イソプロパノール'),
	(496, 107, NULL, 'エチレングリコール', false, 'ja', NULL, NULL, 'エチレングリコール'),
	(497, 108, NULL, 'エチレンオキシド', false, 'ja', NULL, NULL, 'エチレンオキシド'),
	(498, 109, NULL, 'フェノール', false, 'ja', NULL, NULL, 'フェノール'),
	(499, 110, NULL, 'ホルムアルデヒド', false, 'ja', NULL, NULL, 'ホルムアルデヒド');
INSERT INTO public.aliases VALUES
	(500, 111, NULL, 'アセトアルデヒド', false, 'ja', NULL, NULL, 'アセトアルデヒド'),
	(501, 112, NULL, 'Propanal', false, NULL, NULL, NULL, 'propanal'),
	(502, 112, NULL, 'プロピオンアルデヒド', false, 'ja', NULL, NULL, 'プロピオンアルデヒド'),
	(503, 113, NULL, 'アクロレイン', false, 'ja', NULL, NULL, 'アクロレイン'),
	(504, 114, NULL, 'アセトン', false, 'ja', NULL, NULL, 'アセトン'),
	(505, 115, NULL, 'MEK', false, NULL, NULL, NULL, 'mek'),
	(506, 115, NULL, '2-Butanone', false, NULL, NULL, NULL, '2-butanone'),
	(507, 115, NULL, 'メチルエチルケトン', false, 'ja', NULL, NULL, 'メチルエチルケトン'),
	(508, 116, NULL, 'ギ酸', false, 'ja', NULL, NULL, 'ギ酸'),
	(509, 117, NULL, '酢酸', false, 'ja', NULL, NULL, '酢酸'),
	(510, 118, NULL, '安息香酸', false, 'ja', NULL, NULL, '安息香酸'),
	(511, 119, NULL, '酢酸エチル', false, 'ja', NULL, NULL, '酢酸エチル'),
	(512, 120, NULL, 'アクリロニトリル', false, 'ja', NULL, NULL, 'アクリロニトリル'),
	(513, 121, NULL, 'MTBE', false, NULL, NULL, NULL, 'mtbe'),
	(514, 121, NULL, 't-Butyl methyl ether', false, NULL, NULL, NULL, 't-butyl methyl ether'),
	(515, 121, NULL, 'メチル-t-ブチルエーテル', false, 'ja', NULL, NULL, 'メチル-t-ブチルエーテル'),
	(516, 122, NULL, 'VOC', false, NULL, NULL, NULL, 'voc'),
	(517, 122, NULL, 'VOCs', false, NULL, NULL, NULL, 'vocs'),
	(518, 122, NULL, 'VOC, volatile organic compounds', false, NULL, NULL, NULL, 'voc, volatile organic compounds'),
	(519, 122, NULL, '揮発性有機化合物', false, 'ja', NULL, NULL, '揮発性有機化合物'),
	(520, 123, NULL, 'NMVOC', false, NULL, NULL, NULL, 'nmvoc'),
	(521, 123, NULL, 'NMVOC, non-methane volatile organic compounds', false, NULL, NULL, NULL, 'nmvoc, non-methane volatile organic compounds'),
	(522, 123, NULL, 'NMVOC, non-methane volatile organic compounds, unspecified origin', false, NULL, NULL, NULL, 'nmvoc, non-methane volatile organic compounds, unspecified origin'),
	(523, 123, NULL, '非メタン揮発性有機化合物', false, 'ja', NULL, NULL, '非メタン揮発性有機化合物'),
	(524, 124, NULL, 'HC', false, NULL, NULL, NULL, 'hc'),
	(525, 124, NULL, 'Hydrocarbons, unspecified', false, NULL, NULL, NULL, 'hydrocarbons, unspecified'),
	(526, 124, NULL, '炭化水素', false, 'ja', NULL, NULL, '炭化水素'),
	(527, 125, NULL, 'PM', false, NULL, NULL, NULL, 'pm'),
	(528, 125, NULL, 'Dust', false, NULL, NULL, NULL, 'dust'),
	(529, 125, NULL, 'Particulates', false, NULL, NULL, NULL, 'particulates'),
	(530, 125, NULL, 'Particulates, unspecified', false, NULL, NULL, NULL, 'particulates, unspecified'),
	(531, 125, NULL, '粒子状物質', false, NULL, NULL, NULL, '粒子状物質'),
	(532, 125, NULL, '煤塵', false, NULL, NULL, NULL, '煤塵'),
	(533, 125, NULL, 'ばいじん', false, 'ja', NULL, NULL, 'ばいじん'),
	(534, 126, NULL, 'PM2.5', false, NULL, NULL, NULL, 'pm2.5'),
	(535, 126, NULL, 'Particulates, < 2.5 um', false, NULL, NULL, NULL, 'particulates, < 2.5 um'),
	(536, 126, NULL, 'Particulate matter, ≤ 2.5μm', false, NULL, NULL, NULL, 'particulate matter, ≤ 2.5μm'),
	(537, 126, NULL, 'Particles (PM2.5)', false, NULL, NULL, NULL, 'particles (pm2.5)'),
	(538, 126, NULL, '微小粒子状物質', false, 'ja', NULL, NULL, '微小粒子状物質'),
	(539, 127, NULL, 'PM10', false, NULL, NULL, NULL, 'pm10'),
	(540, 127, NULL, 'Particulates, < 10 um', false, NULL, NULL, NULL, 'particulates, < 10 um'),
	(541, 127, NULL, 'Particulate matter, ≤ 10μm', false, NULL, NULL, NULL, 'particulate matter, ≤ 10μm'),
	(542, 127, NULL, 'Particles (PM10)', false, NULL, NULL, NULL, 'particles (pm10)'),
	(543, 127, NULL, '粒子状物質(10μm以下)', false, 'ja', NULL, NULL, '粒子状物質(10μm以下)'),
	(544, 128, NULL, 'Particulates, > 2.5 um, and < 10um', false, NULL, NULL, NULL, 'particulates, > 2.5 um, and < 10um'),
	(545, 128, NULL, 'Particulate matter, > 2.5μm and ≤ 10μm', false, NULL, NULL, NULL, 'particulate matter, > 2.5μm and ≤ 10μm'),
	(546, 128, NULL, 'Particles (PM2.5 - PM10)', false, NULL, NULL, NULL, 'particles (pm2.5 - pm10)'),
	(547, 128, NULL, '粒子状物質(2.5~10μm)', false, 'ja', NULL, NULL, '粒子状物質(2.5~10μm)'),
	(548, 129, NULL, 'Particulates, > 10 um', false, NULL, NULL, NULL, 'particulates, > 10 um'),
	(549, 129, NULL, 'Particulate matter, > 10μm', false, NULL, NULL, NULL, 'particulate matter, > 10μm'),
	(550, 129, NULL, '粒子状物質(10μm超)', false, 'ja', NULL, NULL, '粒子状物質(10μm超)'),
	(551, 130, NULL, 'BOD', false, NULL, NULL, NULL, 'bod'),
	(552, 130, NULL, 'BOD5', false, NULL, NULL, NULL, 'bod5'),
	(553, 130, NULL, 'Biological oxygen demand', false, NULL, NULL, NULL, 'biological oxygen demand'),
	(554, 130, NULL, 'BOD5, Biological Oxygen Demand', false, NULL, NULL, NULL, 'bod5, biological oxygen demand'),
	(555, 130, NULL, '生物化学的酸素要求量', false, 'ja', NULL, NULL, '生物化学的酸素要求量'),
	(556, 131, NULL, 'COD', false, NULL, NULL, NULL, 'cod'),
	(557, 131, NULL, 'COD, Chemical Oxygen Demand', false, NULL, NULL, NULL, 'cod, chemical oxygen demand'),
	(558, 131, NULL, '化学需氧量', false, NULL, NULL, NULL, '化学需氧量'),
	(559, 131, NULL, '化学的酸素要求量', false, 'ja', NULL, NULL, '化学的酸素要求量'),
	(560, 132, NULL, 'TOC', false, NULL, NULL, NULL, 'toc'),
	(561, 132, NULL, 'TOC, Total Organic Carbon', false, NULL, NULL, NULL, 'toc, total organic carbon'),
	(562, 132, NULL, '全有機炭素', false, 'ja', NULL, NULL, '全有機炭素'),
	(563, 133, NULL, 'DOC', false, NULL, NULL, NULL, 'doc'),
	(564, 133, NULL, 'DOC, Dissolved Organic Carbon', false, NULL, NULL, NULL, 'doc, dissolved organic carbon'),
	(565, 133, NULL, '溶存有機炭素', false, 'ja', NULL, NULL, '溶存有機炭素'),
	(566, 134, NULL, 'AOX', false, NULL, NULL, NULL, 'aox'),
	(567, 134, NULL, 'AOX, Adsorbable Organic Halogen as Cl', false, NULL, NULL, NULL, 'aox, adsorbable organic halogen as cl'),
	(568, 134, NULL, '吸着性有機ハロゲン', false, 'ja', NULL, NULL, '吸着性有機ハロゲン'),
	(569, 135, NULL, 'SS', false, NULL, NULL, NULL, 'ss'),
	(570, 135, NULL, 'TSS', false, NULL, NULL, NULL, 'tss'),
	(571, 135, NULL, 'Total suspended solids', false, NULL, NULL, NULL, 'total suspended solids'),
	(572, 135, NULL, 'Suspended solids, unspecified', false, NULL, NULL, NULL, 'suspended solids, unspecified'),
	(573, 135, NULL, '浮遊物質', false, 'ja', NULL, NULL, '浮遊物質'),
	(574, 136, NULL, 'TDS', false, NULL, NULL, NULL, 'tds'),
	(575, 136, NULL, 'Total dissolved solids', false, NULL, NULL, NULL, 'total dissolved solids'),
	(576, 136, NULL, '溶解性物質', false, 'ja', NULL, NULL, '溶解性物質'),
	(577, 137, NULL, 'Oil and grease', false, NULL, NULL, NULL, 'oil and grease'),
	(578, 137, NULL, 'Oils, unspecified', false, NULL, NULL, NULL, 'oils, unspecified'),
	(579, 137, NULL, 'n-ヘキサン抽出物質', false, NULL, NULL, NULL, 'n-ヘキサン抽出物質'),
	(580, 137, NULL, '油分', false, 'ja', NULL, NULL, '油分'),
	(581, 138, NULL, 'T-N', false, NULL, NULL, NULL, 't-n'),
	(582, 138, NULL, 'Total N', false, NULL, NULL, NULL, 'total n'),
	(583, 138, NULL, 'Nitrogen, total', false, NULL, NULL, NULL, 'nitrogen, total'),
	(584, 138, NULL, '全窒素', false, 'ja', NULL, NULL, '全窒素'),
	(585, 139, NULL, 'T-P', false, NULL, NULL, NULL, 't-p'),
	(586, 139, NULL, 'Total P', false, NULL, NULL, NULL, 'total p'),
	(587, 139, NULL, 'Phosphorus, total', false, NULL, NULL, NULL, 'phosphorus, total'),
	(588, 139, NULL, '全りん', false, NULL, NULL, NULL, '全りん'),
	(590, 140, NULL, 'NO3-', false, NULL, NULL, NULL, 'no3-'),
	(591, 140, NULL, '硝酸イオン', false, 'ja', NULL, NULL, '硝酸イオン'),
	(592, 141, NULL, 'NO2-', false, NULL, NULL, NULL, 'no2-'),
	(593, 141, NULL, '亜硝酸イオン', false, 'ja', NULL, NULL, '亜硝酸イオン'),
	(594, 142, NULL, 'リン酸イオン', false, 'ja', NULL, NULL, 'リン酸イオン'),
	(595, 143, NULL, 'Sulphate', false, NULL, NULL, NULL, 'sulphate'),
	(596, 143, NULL, '硫酸イオン', false, 'ja', NULL, NULL, '硫酸イオン'),
	(597, 144, NULL, 'Sulphide', false, NULL, NULL, NULL, 'sulphide'),
	(598, 144, NULL, '硫化物イオン', false, 'ja', NULL, NULL, '硫化物イオン'),
	(599, 145, NULL, '塩化物イオン', false, 'ja', NULL, NULL, '塩化物イオン'),
	(600, 146, NULL, 'フッ化物イオン', false, 'ja', NULL, NULL, 'フッ化物イオン'),
	(601, 147, NULL, '臭化物イオン', false, 'ja', NULL, NULL, '臭化物イオン'),
	(602, 148, NULL, 'シアン化物イオン', false, 'ja', NULL, NULL, 'シアン化物イオン'),
	(603, 149, NULL, 'Al', false, NULL, NULL, NULL, 'al'),
	(604, 149, NULL, 'Aluminum', false, NULL, NULL, NULL, 'aluminum'),
	(605, 149, NULL, 'アルミニウム', false, 'ja', NULL, NULL, 'アルミニウム'),
	(606, 150, NULL, 'Sb', false, NULL, NULL, NULL, 'sb'),
	(607, 150, NULL, 'アンチモン', false, 'ja', NULL, NULL, 'アンチモン'),
	(608, 151, NULL, 'As', false, NULL, NULL, NULL, 'as'),
	(609, 151, NULL, '砒素', false, NULL, NULL, NULL, '砒素'),
	(610, 151, NULL, 'ヒ素', false, 'ja', NULL, NULL, 'ヒ素'),
	(611, 152, NULL, 'Ba', false, NULL, NULL, NULL, 'ba'),
	(612, 152, NULL, 'バリウム', false, 'ja', NULL, NULL, 'バリウム'),
	(613, 153, NULL, 'Be', false, NULL, NULL, NULL, 'be'),
	(614, 153, NULL, 'ベリリウム', false, 'ja', NULL, NULL, 'ベリリウム'),
	(615, 154, NULL, 'B', false, NULL, NULL, NULL, 'b'),
	(616, 154, NULL, 'ホウ素', false, 'ja', NULL, NULL, 'ホウ素'),
	(617, 155, NULL, '臭素', false, 'ja', NULL, NULL, '臭素'),
	(618, 156, NULL, 'Cd', false, NULL, NULL, NULL, 'cd'),
	(619, 156, NULL, 'カドミウム', false, 'ja', NULL, NULL, 'カドミウム'),
	(620, 157, NULL, 'Ca', false, NULL, NULL, NULL, 'ca'),
	(621, 157, NULL, 'カルシウム', false, 'ja', NULL, NULL, 'カルシウム'),
	(622, 158, NULL, 'Cl2', false, NULL, NULL, NULL, 'cl2'),
	(623, 158, NULL, '塩素', false, 'ja', NULL, NULL, '塩素'),
	(624, 159, NULL, 'Cr', false, NULL, NULL, NULL, 'cr'),
	(625, 159, NULL, '全クロム', false, NULL, NULL, NULL, '全クロム'),
	(626, 159, NULL, 'クロム', false, 'ja', NULL, NULL, 'クロム'),
	(627, 160, NULL, 'Cr(III)', false, NULL, NULL, NULL, 'cr(iii)'),
	(628, 160, NULL, 'Chromium(III)', false, NULL, NULL, NULL, 'chromium(iii)'),
	(629, 160, NULL, 'Chromium (III)', false, NULL, NULL, NULL, 'chromium (iii)'),
	(630, 160, NULL, '三価クロム', false, 'ja', NULL, NULL, '三価クロム'),
	(631, 161, NULL, 'Cr(VI)', false, NULL, NULL, NULL, 'cr(vi)'),
	(632, 161, NULL, 'Chromium(VI)', false, NULL, NULL, NULL, 'chromium(vi)'),
	(633, 161, NULL, 'Chromium (VI)', false, NULL, NULL, NULL, 'chromium (vi)'),
	(634, 161, NULL, 'Hexavalent chromium', false, NULL, NULL, NULL, 'hexavalent chromium'),
	(635, 161, NULL, '六価クロム', false, 'ja', NULL, NULL, '六価クロム'),
	(636, 162, NULL, 'Co', false, NULL, NULL, NULL, 'co'),
	(637, 162, NULL, 'コバルト', false, 'ja', NULL, NULL, 'コバルト'),
	(638, 163, NULL, 'Cu', false, NULL, NULL, NULL, 'cu'),
	(639, 163, NULL, '銅', false, 'ja', NULL, NULL, '銅'),
	(640, 164, NULL, 'フッ素', false, 'ja', NULL, NULL, 'フッ素'),
	(641, 165, NULL, 'Au', false, NULL, NULL, NULL, 'au'),
	(642, 165, NULL, '金', false, 'ja', NULL, NULL, '金'),
	(643, 166, NULL, 'H2', false, NULL, NULL, NULL, 'h2'),
	(644, 166, NULL, '水素', false, 'ja', NULL, NULL, '水素'),
	(645, 167, NULL, 'Fe', false, NULL, NULL, NULL, 'fe'),
	(646, 167, NULL, '鉄', false, 'ja', NULL, NULL, '鉄'),
	(647, 168, NULL, 'Pb', false, NULL, NULL, NULL, 'pb'),
	(648, 168, NULL, '鉛', false, 'ja', NULL, NULL, '鉛'),
	(649, 169, NULL, 'Li', false, NULL, NULL, NULL, 'li'),
	(650, 169, NULL, 'リチウム', false, 'ja', NULL, NULL, 'リチウム'),
	(651, 170, NULL, 'Mg', false, NULL, NULL, NULL, 'mg'),
	(652, 170, NULL, 'マグネシウム', false, 'ja', NULL, NULL, 'マグネシウム'),
	(653, 171, NULL, 'Mn', false, NULL, NULL, NULL, 'mn'),
	(654, 171, NULL, 'マンガン', false, 'ja', NULL, NULL, 'マンガン'),
	(655, 172, NULL, 'Hg', false, NULL, NULL, NULL, 'hg'),
	(656, 172, NULL, '総水銀', false, NULL, NULL, NULL, '総水銀'),
	(657, 172, NULL, '水銀', false, 'ja', NULL, NULL, '水銀'),
	(658, 173, NULL, 'Mo', false, NULL, NULL, NULL, 'mo'),
	(659, 173, NULL, 'モリブデン', false, 'ja', NULL, NULL, 'モリブデン'),
	(660, 174, NULL, 'Ni', false, NULL, NULL, NULL, 'ni'),
	(661, 174, NULL, 'ニッケル', false, 'ja', NULL, NULL, 'ニッケル'),
	(662, 175, NULL, 'N2', false, NULL, NULL, NULL, 'n2'),
	(663, 175, NULL, '窒素', false, 'ja', NULL, NULL, '窒素'),
	(664, 176, NULL, 'O2', false, NULL, NULL, NULL, 'o2'),
	(665, 176, NULL, '酸素', false, 'ja', NULL, NULL, '酸素'),
	(666, 177, NULL, 'リン', false, 'ja', NULL, NULL, 'リン'),
	(667, 178, NULL, 'Pt', false, NULL, NULL, NULL, 'pt'),
	(668, 178, NULL, '白金', false, 'ja', NULL, NULL, '白金'),
	(669, 179, NULL, 'カリウム', false, 'ja', NULL, NULL, 'カリウム'),
	(670, 180, NULL, 'Se', false, NULL, NULL, NULL, 'se'),
	(671, 180, NULL, 'セレン', false, 'ja', NULL, NULL, 'セレン'),
	(672, 181, NULL, 'Si', false, NULL, NULL, NULL, 'si'),
	(673, 181, NULL, 'ケイ素', false, 'ja', NULL, NULL, 'ケイ素'),
	(674, 182, NULL, 'Ag', false, NULL, NULL, NULL, 'ag'),
	(675, 182, NULL, '銀', false, 'ja', NULL, NULL, '銀'),
	(676, 183, NULL, 'Na', false, NULL, NULL, NULL, 'na'),
	(677, 183, NULL, 'ナトリウム', false, 'ja', NULL, NULL, 'ナトリウム'),
	(678, 184, NULL, 'Sr', false, NULL, NULL, NULL, 'sr'),
	(679, 184, NULL, 'ストロンチウム', false, 'ja', NULL, NULL, 'ストロンチウム'),
	(680, 185, NULL, 'Sulphur', false, NULL, NULL, NULL, 'sulphur'),
	(681, 185, NULL, '硫黄', false, 'ja', NULL, NULL, '硫黄'),
	(682, 186, NULL, 'Tl', false, NULL, NULL, NULL, 'tl'),
	(683, 186, NULL, 'タリウム', false, 'ja', NULL, NULL, 'タリウム'),
	(684, 187, NULL, 'Sn', false, NULL, NULL, NULL, 'sn'),
	(685, 187, NULL, 'スズ', false, 'ja', NULL, NULL, 'スズ'),
	(686, 188, NULL, 'Ti', false, NULL, NULL, NULL, 'ti'),
	(687, 188, NULL, 'チタン', false, 'ja', NULL, NULL, 'チタン'),
	(688, 189, NULL, 'Uranium, in ground', false, NULL, NULL, NULL, 'uranium, in ground'),
	(689, 189, NULL, 'ウラン', false, 'ja', NULL, NULL, 'ウラン'),
	(690, 190, NULL, 'バナジウム', false, 'ja', NULL, NULL, 'バナジウム'),
	(691, 191, NULL, 'Zn', false, NULL, NULL, NULL, 'zn'),
	(692, 191, NULL, '亜鉛', false, 'ja', NULL, NULL, '亜鉛'),
	(693, 192, NULL, 'Ra-226', false, NULL, NULL, NULL, 'ra-226'),
	(694, 192, NULL, 'ラジウム226', false, 'ja', NULL, NULL, 'ラジウム226'),
	(695, 193, NULL, 'Rn-222', false, NULL, NULL, NULL, 'rn-222'),
	(696, 193, NULL, 'ラドン222', false, 'ja', NULL, NULL, 'ラドン222'),
	(697, 194, NULL, 'H2O', false, NULL, NULL, NULL, 'h2o'),
	(698, 194, NULL, '水', false, 'ja', NULL, NULL, '水'),
	(699, 195, NULL, 'Fresh water', false, NULL, NULL, NULL, 'fresh water'),
	(700, 195, NULL, '淡水', false, 'ja', NULL, NULL, '淡水'),
	(701, 196, NULL, 'Sea water', false, NULL, NULL, NULL, 'sea water'),
	(702, 196, NULL, 'Seawater', false, NULL, NULL, NULL, 'seawater'),
	(703, 196, NULL, 'Water, salt, ocean', false, NULL, NULL, NULL, 'water, salt, ocean'),
	(704, 196, NULL, '海水', false, 'ja', NULL, NULL, '海水'),
	(705, 197, NULL, 'Cooling water', false, NULL, NULL, NULL, 'cooling water'),
	(706, 197, NULL, 'Water, cooling, unspecified natural origin', false, NULL, NULL, NULL, 'water, cooling, unspecified natural origin'),
	(707, 197, NULL, '冷却水', false, 'ja', NULL, NULL, '冷却水'),
	(708, 198, NULL, '水道水', false, NULL, NULL, NULL, '水道水'),
	(709, 198, NULL, '上水', false, 'ja', NULL, NULL, '上水'),
	(710, 199, NULL, '工業用水', false, 'ja', NULL, NULL, '工業用水'),
	(711, 200, NULL, 'Oil, crude', false, NULL, NULL, NULL, 'oil, crude'),
	(712, 200, NULL, 'Oil, crude, in ground', false, NULL, NULL, NULL, 'oil, crude, in ground'),
	(713, 200, NULL, '原油', false, 'ja', NULL, NULL, '原油'),
	(714, 201, NULL, 'Gas, natural', false, NULL, NULL, NULL, 'gas, natural'),
	(715, 201, NULL, 'Gas, natural, in ground', false, NULL, NULL, NULL, 'gas, natural, in ground'),
	(716, 201, NULL, '天然气', false, NULL, NULL, NULL, '天然气'),
	(717, 201, NULL, '天然ガス', false, 'ja', NULL, NULL, '天然ガス'),
	(718, 202, NULL, 'Coal, hard', false, NULL, NULL, NULL, 'coal, hard'),
	(719, 202, NULL, 'Coal, hard, unspecified, in ground', false, NULL, NULL, NULL, 'coal, hard, unspecified, in ground'),
	(720, 202, NULL, '石炭', false, 'ja', NULL, NULL, '石炭'),
	(721, 203, NULL, 'Bituminous coal', false, NULL, NULL, NULL, 'bituminous coal'),
	(722, 203, NULL, '瀝青炭', false, 'ja', NULL, NULL, '瀝青炭'),
	(723, 204, NULL, 'Anthracite', false, NULL, NULL, NULL, 'anthracite'),
	(724, 204, NULL, '無煙炭', false, 'ja', NULL, NULL, '無煙炭'),
	(725, 205, NULL, 'Brown coal', false, NULL, NULL, NULL, 'brown coal'),
	(726, 205, NULL, 'Coal, brown', false, NULL, NULL, NULL, 'coal, brown'),
	(727, 205, NULL, 'Coal, brown, in ground', false, NULL, NULL, NULL, 'coal, brown, in ground'),
	(728, 205, NULL, 'Coal, lignite', false, NULL, NULL, NULL, 'coal, lignite'),
	(729, 205, NULL, '褐炭', false, 'ja', NULL, NULL, '褐炭'),
	(730, 206, NULL, 'Peat, in ground', false, NULL, NULL, NULL, 'peat, in ground'),
	(731, 206, NULL, '泥炭', false, 'ja', NULL, NULL, '泥炭'),
	(732, 207, NULL, '鉄鉱石', false, 'ja', NULL, NULL, '鉄鉱石'),
	(733, 208, NULL, 'ボーキサイト', false, 'ja', NULL, NULL, 'ボーキサイト'),
	(734, 209, NULL, 'Limestone, in ground', false, NULL, NULL, NULL, 'limestone, in ground'),
	(735, 209, NULL, '石灰石', false, 'ja', NULL, NULL, '石灰石'),
	(736, 210, NULL, 'Dolomite, in ground', false, NULL, NULL, NULL, 'dolomite, in ground'),
	(737, 210, NULL, 'ドロマイト', false, 'ja', NULL, NULL, 'ドロマイト'),
	(738, 211, NULL, 'Gypsum, in ground', false, NULL, NULL, NULL, 'gypsum, in ground'),
	(739, 211, NULL, '石膏', false, 'ja', NULL, NULL, '石膏'),
	(740, 212, NULL, 'Clay, unspecified, in ground', false, NULL, NULL, NULL, 'clay, unspecified, in ground'),
	(741, 212, NULL, '粘土', false, 'ja', NULL, NULL, '粘土'),
	(742, 213, NULL, 'Sand, unspecified, in ground', false, NULL, NULL, NULL, 'sand, unspecified, in ground'),
	(743, 213, NULL, '砂', false, 'ja', NULL, NULL, '砂'),
	(744, 214, NULL, 'Gravel, in ground', false, NULL, NULL, NULL, 'gravel, in ground'),
	(745, 214, NULL, '砂利', false, 'ja', NULL, NULL, '砂利'),
	(746, 215, NULL, 'NaCl', false, NULL, NULL, NULL, 'nacl'),
	(747, 215, NULL, 'Sodium chloride, in ground', false, NULL, NULL, NULL, 'sodium chloride, in ground'),
	(748, 215, NULL, 'Rock salt', false, NULL, NULL, NULL, 'rock salt'),
	(749, 215, NULL, '食塩', false, NULL, NULL, NULL, '食塩'),
	(750, 215, NULL, '塩化ナトリウム', false, 'ja', NULL, NULL, '塩化ナトリウム'),
	(751, 216, NULL, 'Heat, waste', false, NULL, NULL, NULL, 'heat, waste'),
	(752, 216, NULL, '廃熱', false, 'ja', NULL, NULL, '廃熱'),
	(753, 217, NULL, '電気', false, NULL, NULL, NULL, '電気'),
	(754, 217, NULL, '購入電力', false, NULL, NULL, NULL, '購入電力'),
	(755, 217, NULL, '电力', false, NULL, NULL, NULL, '电力'),
	(756, 217, NULL, 'Electric power', false, NULL, NULL, NULL, 'electric power'),
	(757, 217, NULL, '電力', false, 'ja', NULL, NULL, '電力'),
	(758, 218, NULL, '蒸汽', false, NULL, NULL, NULL, '蒸汽'),
	(759, 218, NULL, '蒸気', false, 'ja', NULL, NULL, '蒸気'),
	(760, 219, NULL, 'ナフサ', false, 'ja', NULL, NULL, 'ナフサ'),
	(761, 220, NULL, 'Petrol', false, NULL, NULL, NULL, 'petrol'),
	(762, 220, NULL, '揮発油', false, NULL, NULL, NULL, '揮発油'),
	(763, 220, NULL, 'ガソリン', false, 'ja', NULL, NULL, 'ガソリン'),
	(764, 221, NULL, '灯油', false, 'ja', NULL, NULL, '灯油'),
	(765, 222, NULL, 'Diesel oil', false, NULL, NULL, NULL, 'diesel oil'),
	(766, 222, NULL, 'Diesel fuel', false, NULL, NULL, NULL, 'diesel fuel'),
	(767, 222, NULL, '軽油', false, 'ja', NULL, NULL, '軽油'),
	(768, 223, NULL, 'A重油', false, 'ja', NULL, NULL, 'a重油'),
	(769, 224, NULL, 'C重油', false, 'ja', NULL, NULL, 'c重油'),
	(770, 225, NULL, 'LPG', false, NULL, NULL, NULL, 'lpg'),
	(771, 225, NULL, '液化石油ガス', false, 'ja', NULL, NULL, '液化石油ガス'),
	(772, 226, NULL, 'LNG', false, NULL, NULL, NULL, 'lng'),
	(773, 226, NULL, '液化天然ガス', false, 'ja', NULL, NULL, '液化天然ガス'),
	(774, 227, NULL, '都市ガス', false, 'ja', NULL, NULL, '都市ガス'),
	(775, 228, NULL, 'コークス', false, 'ja', NULL, NULL, 'コークス'),
	(776, 191, NULL, 'Kiln dust', false, NULL, NULL, NULL, 'kiln dust');


--
-- Data for Name: allocations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.allocations VALUES
	(5, 0, 'chlorine', 46.3, 'mass', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 1, 'soda', 52.4, 'mass', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 2, 'hydrogen', 1.3, 'mass', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 0, '1', 2.125, 'physical', '["1"]', 'formula of Allocation', '1', 'comment of Allocation', '{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}', '{"another format":{"key":"value"}}', 10.125, 11.125, 'lognormal', 13.125, 'gsd', 15.125, 16.125, 17.125, '[1,2,3,4,5]', 'uncertainty_comment of Allocation');


--
-- Data for Name: audit_log; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.audit_log VALUES
	(1, '2026-12-21 05:07:39.047982', '(operator)', 'organisation.add', 'Example Association', '{}'),
	(2, '2026-12-21 05:07:39.053951', '(operator)', 'user.add', 'demo', '{"organisation": "Example Association", "role": "admin"}'),
	(3, '2026-12-21 05:07:39.05877', '(operator)', 'organisation.add', 'Example Company A', '{}'),
	(4, '2026-12-21 05:07:39.061345', '(operator)', 'organisation.add', 'Example Company B', '{}'),
	(5, '2026-12-21 05:07:39.063861', '(operator)', 'organisation.add', 'Example Company C', '{}'),
	(6, '2026-12-21 05:07:39.066457', '(operator)', 'organisation.add', 'Example Company D', '{}'),
	(7, '2026-12-21 05:07:39.086406', '(operator)', 'collection.add', 'demo', '{"access": "public"}'),
	(8, '2026-12-21 05:07:39.137056', '(operator)', 'upload', 'demo', '{"upload": "439f4513-29e5-4393-b1b6-2fe44fc94f2a", "file": "demo.json", "created": 6, "updated": 0, "unchanged": 0}'),
	(9, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', 'd05a12b9-5a9d-588d-ab80-cf8885df9755', '{"name": "Steam cracking of naphtha", "version": 1, "status": "published"}'),
	(10, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', '88ee0979-af90-586a-a286-d47b312b7d52', '{"name": "Butadiene extraction", "version": 1, "status": "published"}'),
	(11, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', '705c4519-8838-5d6e-8845-f9d7243a8121', '{"name": "Butadiene chain, as a product system", "version": 1, "status": "published"}'),
	(12, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', 'f185e7e6-69c4-514a-9320-64aeb2c95a2f', '{"name": "Grid electricity (illustrative)", "version": 1, "status": "published"}'),
	(13, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', 'ebe21354-4683-5fe2-9fea-4c97f407f485', '{"name": "Chlor-alkali electrolysis (illustrative)", "version": 1, "status": "published"}'),
	(14, '2026-12-21 05:07:39.138881', '(operator)', 'dataset.save', '627ec22a-6afa-5609-b0e4-4d7d90ce15b1', '{"name": "Ash landfill (illustrative)", "version": 1, "status": "published"}'),
	(15, '2026-12-21 05:07:39.15094', '(operator)', 'classification.load', 'ISIC rev.4 (excerpt)', '{"classes": 7}'),
	(16, '2026-12-21 05:07:39.181427', '(operator)', 'upload', 'demo', '{"upload": "1057a0f4-d0bf-4dd6-8a67-81ec91647fb6", "created": 0, "updated": 1, "unchanged": 0}'),
	(17, '2026-12-21 05:07:39.182314', '(operator)', 'dataset.save', 'f185e7e6-69c4-514a-9320-64aeb2c95a2f', '{"name": "Grid electricity (illustrative)", "version": 2, "status": "draft"}'),
	(18, '2026-12-21 05:07:39.194556', '(operator)', 'dataset.submit', 'f185e7e6-69c4-514a-9320-64aeb2c95a2f', '{"version": 2}'),
	(19, '2026-12-21 05:07:39.197365', '(operator)', 'collection.add', 'lime-survey', '{"access": "survey"}'),
	(20, '2026-12-21 05:07:39.203672', '(operator)', 'collection.change', 'lime-survey', '{"members": ["Example Company A", "Example Company B", "Example Company C", "Example Company D"]}'),
	(21, '2026-12-21 05:07:39.231093', '(operator)', 'upload', 'lime-survey', '{"upload": "24c320cc-7818-4df7-b3ff-ee15c9cf82ca", "created": 1, "updated": 0, "unchanged": 0}'),
	(22, '2026-12-21 05:07:39.231823', '(operator)', 'dataset.save', '3a72f08c-2808-536e-9a44-08bc587e208c', '{"name": "Lime kiln A (illustrative)", "version": 1, "status": "draft"}'),
	(23, '2026-12-21 05:07:39.238029', '(operator)', 'dataset.submit', '3a72f08c-2808-536e-9a44-08bc587e208c', '{"version": 1}'),
	(24, '2026-12-21 05:07:39.521522', '(operator)', 'upload', 'lime-survey', '{"upload": "2e9f395b-8151-40db-9c94-e7cdc65257fb", "created": 1, "updated": 0, "unchanged": 0}'),
	(25, '2026-12-21 05:07:39.522275', '(operator)', 'dataset.save', '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985', '{"name": "Lime kiln B (illustrative)", "version": 1, "status": "draft"}'),
	(26, '2026-12-21 05:07:39.530748', '(operator)', 'dataset.submit', '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985', '{"version": 1}'),
	(27, '2026-12-21 05:07:39.553616', '(operator)', 'upload', 'lime-survey', '{"upload": "b7d4161f-a9ce-4fe8-b483-f26358684240", "created": 1, "updated": 0, "unchanged": 0}'),
	(28, '2026-12-21 05:07:39.556816', '(operator)', 'dataset.save', '2320ca0d-7f11-576e-b8c9-d8b90647218e', '{"name": "Lime kiln C (illustrative)", "version": 1, "status": "draft"}'),
	(29, '2026-12-21 05:07:39.570363', '(operator)', 'dataset.submit', '2320ca0d-7f11-576e-b8c9-d8b90647218e', '{"version": 1}'),
	(30, '2026-12-21 05:07:39.789196', '(operator)', 'user.add', 'keeper', '{"organisation": "Example Association", "role": "admin"}'),
	(31, '2026-12-21 05:07:40.42406', 'keeper', 'collection.add', 'resins', '{"access": "public"}'),
	(32, '2026-12-21 05:07:40.44565', 'keeper', 'upload', 'resins', '{"upload": "a5995278-a3d4-496e-bca6-4762d9ea1856", "file": "a.csv", "created": 1, "updated": 0, "unchanged": 0}'),
	(33, '2026-12-21 05:07:40.44644', 'keeper', 'dataset.save', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', '{"name": "Butadiene", "version": 1, "status": "draft"}'),
	(34, '2026-12-21 05:07:40.477744', 'keeper', 'dataset.publish', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', '{"version": 1}'),
	(35, '2026-12-21 05:07:40.59077', 'keeper', 'upload', 'resins', '{"upload": "a7c7f71d-897a-4890-aea3-1cb73844cda8", "file": "a.csv", "created": 0, "updated": 1, "unchanged": 0}'),
	(36, '2026-12-21 05:07:40.591894', 'keeper', 'dataset.save', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', '{"name": "Butadiene", "version": 2, "status": "draft"}'),
	(37, '2026-12-21 05:07:40.615515', 'keeper', 'dataset.publish', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', '{"version": 2}'),
	(38, '2026-12-21 05:07:40.683193', 'keeper', 'upload', 'resins', '{"upload": "9db8441a-c798-4dcc-b84e-8404ee9adfd8", "file": "a.csv", "created": 1, "updated": 0, "unchanged": 0}'),
	(39, '2026-12-21 05:07:40.684624', 'keeper', 'dataset.save', '1e709c4a-e8b6-5c23-b91c-9392c0eb6380', '{"name": "ブタジエン", "version": 1, "status": "draft"}'),
	(40, '2026-12-21 05:07:40.716946', 'keeper', 'dataset.publish', '1e709c4a-e8b6-5c23-b91c-9392c0eb6380', '{"version": 1}'),
	(41, '2026-12-21 05:07:40.750159', '(operator)', 'collection.add', 'whole', '{"access": "public"}'),
	(42, '2026-12-21 05:07:40.811839', '(operator)', 'upload', 'whole', '{"upload": "7c52eead-5529-4526-bc41-6635b4071c0a", "created": 2, "updated": 0, "unchanged": 0}'),
	(43, '2026-12-21 05:07:40.81281', '(operator)', 'dataset.save', '7e068b45-86ac-58b4-9455-83eaaa408637', '{"name": "name of Dataset", "version": 1, "status": "published"}'),
	(44, '2026-12-21 05:07:40.81281', '(operator)', 'dataset.save', 'aa3d6688-a09e-58a5-9313-5735af919336', '{"name": "Extremes", "version": 1, "status": "published"}'),
	(45, '2026-12-21 05:07:40.845896', '(operator)', 'link.background', 'resins', '{"background": ["demo"]}'),
	(46, '2026-12-21 05:07:40.881726', '(operator)', 'link.choose', '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', '{"flow": "cracker product"}'),
	(47, '2026-12-21 05:07:40.923371', 'keeper', 'dataset.publish', '3a72f08c-2808-536e-9a44-08bc587e208c', '{"version": 1}'),
	(48, '2026-12-21 05:07:40.939833', 'keeper', 'dataset.publish', '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985', '{"version": 1}'),
	(49, '2026-12-21 05:07:40.954545', 'keeper', 'dataset.publish', '2320ca0d-7f11-576e-b8c9-d8b90647218e', '{"version": 1}'),
	(50, '2026-12-21 05:07:41.011007', 'keeper', 'collection.add', 'lime-survey-average', '{"access": "public"}'),
	(51, '2026-12-21 05:07:41.031362', 'keeper', 'upload', 'lime-survey-average', '{"upload": "cac06678-017b-43a6-9b87-6f029d60e2b9", "created": 1, "updated": 0, "unchanged": 0}'),
	(52, '2026-12-21 05:07:41.032115', 'keeper', 'dataset.save', 'da6551f3-d5a1-555f-834b-5e797534df3e', '{"name": "quicklime, industry average", "version": 1, "status": "draft"}'),
	(53, '2026-12-21 05:07:41.056872', 'keeper', 'dataset.withdraw', '1e709c4a-e8b6-5c23-b91c-9392c0eb6380', '{"version": 1, "comment": "A repeat."}'),
	(54, '2026-12-21 05:07:41.090841', 'keeper', 'dictionary.add', 'Kiln dust', '{"aliases": 1}'),
	(55, '2026-12-21 05:07:41.115275', 'keeper', 'method.load', 'smog', '{}'),
	(56, '2026-12-21 05:07:41.131891', 'keeper', 'factors.load', 'ours', '{}');


--
-- Data for Name: averaged_answers; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.averaged_answers VALUES
	(16, '3a72f08c-2808-536e-9a44-08bc587e208c', 1, '64325d58cc234b1ada7b92b9b3265733e868409cb470063e458f09a638333e88', 2, '#2'),
	(16, '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985', 1, '59034119c7e2b4191cab71bd2e08d58561c75824b6251895b28992d5c5c686f7', 2, '#3'),
	(16, '2320ca0d-7f11-576e-b8c9-d8b90647218e', 1, '554741c0a3f5be011b23bd73dfb79e611fcc168e12136b271db45e1a286b3f26', 2, '#4');


--
-- Data for Name: avoided_systems; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.avoided_systems VALUES
	(14, 0, 'name of AvoidedSystem', '1', 3.125, 'unit of AvoidedSystem', 'location of AvoidedSystem', 'transport_type of AvoidedSystem', 'reference_code of AvoidedSystem', 'data_availability of AvoidedSystem', '1', 'comment of AvoidedSystem', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 13.125, 14.125, 'lognormal', 16.125, 'gsd', 18.125, 19.125, 20.125, '[1,2,3,4,5]', 'uncertainty_comment of AvoidedSystem');


--
-- Data for Name: backgrounds; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.backgrounds VALUES
	(3, 0, 'demo');


--
-- Data for Name: changes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.changes VALUES
	(1, 1, 'published', '2026-12-21 05:07:39.13108'),
	(2, 2, 'published', '2026-12-21 05:07:39.13108'),
	(3, 3, 'published', '2026-12-21 05:07:39.13108'),
	(4, 4, 'published', '2026-12-21 05:07:39.13108'),
	(5, 5, 'published', '2026-12-21 05:07:39.13108'),
	(6, 6, 'published', '2026-12-21 05:07:39.13108'),
	(7, 11, 'published', '2026-12-21 05:07:40.476983'),
	(8, 12, 'published', '2026-12-21 05:07:40.615115'),
	(9, 13, 'published', '2026-12-21 05:07:40.71623'),
	(10, 14, 'published', '2026-12-21 05:07:40.807994'),
	(11, 15, 'published', '2026-12-21 05:07:40.807994'),
	(12, 8, 'published', '2026-12-21 05:07:40.922681'),
	(13, 9, 'published', '2026-12-21 05:07:40.939422'),
	(14, 10, 'published', '2026-12-21 05:07:40.954108'),
	(15, 13, 'withdrawn', '2026-12-21 05:07:41.056428');


--
-- Data for Name: classes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.classes VALUES
	('ISIC rev.4 (excerpt)', 'C', 'Manufacturing', NULL, 'C	', 'c', 'manufacturing'),
	('ISIC rev.4 (excerpt)', '20', 'Manufacture of chemicals and chemical products', 'C', 'C	20	', '20', 'manufacture of chemicals and chemical products'),
	('ISIC rev.4 (excerpt)', '2011', 'Manufacture of basic chemicals', '20', 'C	20	2011	', '2011', 'manufacture of basic chemicals'),
	('ISIC rev.4 (excerpt)', 'D', 'Electricity, gas, steam and air conditioning supply', NULL, 'D	', 'd', 'electricity, gas, steam and air conditioning supply'),
	('ISIC rev.4 (excerpt)', '3510', 'Electric power generation, transmission and distribution', 'D', 'D	3510	', '3510', 'electric power generation, transmission and distribution'),
	('ISIC rev.4 (excerpt)', 'E', 'Water supply; sewerage, waste management and remediation activities', NULL, 'E	', 'e', 'water supply; sewerage, waste management and remediation activities'),
	('ISIC rev.4 (excerpt)', '3821', 'Treatment and disposal of non-hazardous waste', 'E', 'E	3821	', '3821', 'treatment and disposal of non-hazardous waste');


--
-- Data for Name: classifications; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.classifications VALUES
	(1, 0, '2011:Manufacture of basic chemicals', 'ISIC rev.4', NULL, NULL),
	(2, 0, '2011:Manufacture of basic chemicals', 'ISIC rev.4', NULL, NULL),
	(3, 0, '2011:Manufacture of basic chemicals', 'ISIC rev.4', NULL, NULL),
	(4, 0, '3510:Electric power generation, transmission and distribution', 'ISIC rev.4', NULL, NULL),
	(5, 0, '2011:Manufacture of basic chemicals', 'ISIC rev.4', NULL, NULL),
	(6, 0, '3821:Treatment and disposal of non-hazardous waste', 'ISIC rev.4', NULL, NULL),
	(7, 0, '3510:Electric power generation, transmission and distribution', 'ISIC rev.4', NULL, NULL),
	(14, 0, 'value of Classification', 'system of Classification', NULL, '{"another format":{"key":"value"}}');


--
-- Data for Name: collections; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.collections VALUES
	(1, 'demo', 1, 'public', '', '2026-12-21 05:07:39.087292'),
	(2, 'lime-survey', 1, 'survey', 'Lime production, with illustrative figures', '2026-12-21 05:07:39.198182'),
	(3, 'resins', 1, 'public', '', '2026-12-21 05:07:40.425371'),
	(4, 'whole', NULL, 'public', '', '2026-12-21 05:07:40.752454'),
	(5, 'lime-survey-average', 1, 'public', '', '2026-12-21 05:07:41.012076');


--
-- Data for Name: counters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.counters VALUES
	('substances', 228),
	('aliases', 776),
	('dictionary', 368734216542132316),
	('audit_log', 56),
	('access_log', 18),
	('organisations', 5),
	('users', 2),
	('provider_choices', 1),
	('collections', 5),
	('uploads', 10),
	('datasets', 14),
	('versions', 16),
	('flows', 47),
	('changes', 15);


--
-- Data for Name: cut_off_rules; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.cut_off_rules VALUES
	(14, 0, 'topic of CutOffRule', 'degree of CutOffRule', 'criteria of CutOffRule', 'threshold of CutOffRule', 'rationale of CutOffRule', '1', NULL, '{"another format":{"key":"value"}}');


--
-- Data for Name: datasets; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.datasets VALUES
	(1, 'd05a12b9-5a9d-588d-ab80-cf8885df9755', 1, 1, false, NULL),
	(2, '88ee0979-af90-586a-a286-d47b312b7d52', 1, 1, false, NULL),
	(3, '705c4519-8838-5d6e-8845-f9d7243a8121', 1, 1, false, NULL),
	(4, 'f185e7e6-69c4-514a-9320-64aeb2c95a2f', 1, 1, false, NULL),
	(5, 'ebe21354-4683-5fe2-9fea-4c97f407f485', 1, 1, false, NULL),
	(6, '627ec22a-6afa-5609-b0e4-4d7d90ce15b1', 1, 1, false, NULL),
	(7, '3a72f08c-2808-536e-9a44-08bc587e208c', 2, 2, false, NULL),
	(8, '01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985', 2, 3, false, NULL),
	(9, '2320ca0d-7f11-576e-b8c9-d8b90647218e', 2, 4, false, NULL),
	(10, '0f65ff06-ab54-5eec-b889-5a6f55b1a30d', 3, 1, true, NULL),
	(11, '1e709c4a-e8b6-5c23-b91c-9392c0eb6380', 3, 1, false, NULL),
	(12, '7e068b45-86ac-58b4-9455-83eaaa408637', 4, NULL, false, NULL),
	(13, 'aa3d6688-a09e-58a5-9313-5735af919336', 4, NULL, false, NULL),
	(14, 'da6551f3-d5a1-555f-834b-5e797534df3e', 5, 1, false, NULL);


--
-- Data for Name: descriptions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.descriptions VALUES
	(1, 'Steam cracking of naphtha', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, NULL, NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'Per tonne of cracker product, from the worked example of the 1999 report.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'report', NULL, NULL, '{"ja":{"name":"ナフサ分解"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(2, 'Butadiene extraction', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, NULL, NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'From the worked example of the 1999 report, which allocates by mass and so takes butadiene and raffinate together.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'report', NULL, NULL, '{"ja":{"name":"ブタジエン抽出"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(3, 'Butadiene chain, as a product system', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, NULL, NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'Both steps of the 1999 worked example as subsystems, with the cracker scaled to the 2.4 t that extraction takes. The internal transport is ILLUSTRATIVE.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'report', NULL, NULL, '{"ja":{"name":"ブタジエン製造システム"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(4, 'Grid electricity (illustrative)', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, '["illustrative"]', NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.', NULL, NULL, '2024', '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"ja":{"name":"系統電力(説明用)"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(6, 'Ash landfill (illustrative)', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, '["illustrative"]', NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.', NULL, NULL, '2024', '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"ja":{"name":"灰の埋立(説明用)"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(5, 'Chlor-alkali electrolysis (illustrative)', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, '["illustrative"]', NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.', NULL, NULL, '2024', '2025', NULL, NULL, NULL, NULL, NULL, NULL, 'mass', NULL, NULL, NULL, NULL, NULL, NULL, '{"ja":{"name":"食塩電解(説明用)"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(7, 'Grid electricity (illustrative)', 'JP', NULL, NULL, NULL, NULL, 'en', NULL, '["illustrative"]', NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'ILLUSTRATIVE: these figures are made up to show a feature. Do not use them in a study.', NULL, NULL, '2024', '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"ja":{"name":"系統電力(説明用)"}}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lcadb examples', NULL),
	(8, 'Lime kiln A (illustrative)', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 'Lime kiln B (illustrative)', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 'Lime kiln C (illustrative)', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2025', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 'Butadiene', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 'Butadiene', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 'ブタジエン', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 'name of Dataset', 'location of Dataset', 'uuid of Dataset', 'number of Dataset', 'company_code of Dataset', 'source_version of Dataset', 'en', '["synonyms 1","synonyms 2"]', '["tags 1","tags 2"]', 'category of Dataset', 'subcategory of Dataset', '124-38-9', 'unit-process', 'system_model of Dataset', true, 'undefined', 'comment of Dataset', 'boundary_start of Dataset', 'included_processes of Dataset', '1999-03-31', '1999-03-31', true, 28.125, 'production_volume of Dataset', 'sampling_procedure of Dataset', 'extrapolations of Dataset', 'uncertainty_adjustments of Dataset', 'physical', '1', '1', 'partly', '1', true, 'results-only', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 'function of Dataset', 58.125, 'function_unit of Dataset', 'time_comment of Dataset', 'geography_comment of Dataset', 'technology_comment of Dataset', 'precision of Dataset', 'completeness of Dataset', 'representativeness of Dataset', 'consistency of Dataset', 'reproducibility of Dataset', 'assumptions of Dataset', 'allocation_comment of Dataset', 'organisation of Dataset', '1999-03-31'),
	(15, 'Extremes', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 'quicklime, industry average', 'JP', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'unit-process', NULL, NULL, NULL, 'The production-weighted average of 3 companies, per unit of product. Each flow is averaged over the answers that report it. A value below the detection limit counts as half of the limit. Each figure rests on at least 3 companies, none with more than 80 % of it.', NULL, NULL, '2025', NULL, NULL, NULL, NULL, '3 confidential answers. The database records which versions.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Flows withheld to keep the answers confidential: 1. They are not zero.', NULL, NULL, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: exchange_classifications; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.exchange_classifications VALUES
	(14, 0, 0, 'value of Classification', 'system of Classification', NULL, '{"another format":{"key":"value"}}'),
	(14, 1, 0, 'value of Classification', 'system of Classification', NULL, '{"another format":{"key":"value"}}'),
	(14, 2, 0, 'value of Classification', 'system of Classification', NULL, '{"another format":{"key":"value"}}');


--
-- Data for Name: exchange_properties; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.exchange_properties VALUES
	(5, 0, 0, 'price', 30, 'JPY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 1, 0, 'price', 60, 'JPY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 2, 0, 'price', 300, 'JPY', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 0, 0, 'name of Property', 2.125, 'unit of Property', '1', 'formula of Property', 'variable of Property', '1', 'comment of Property', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 11.125, 12.125, 'lognormal', 14.125, 'gsd', 16.125, 17.125, 18.125, '[1,2,3,4,5]', 'uncertainty_comment of Property'),
	(14, 1, 0, 'name of Property', 2.125, 'unit of Property', '1', 'formula of Property', 'variable of Property', '1', 'comment of Property', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 11.125, 12.125, 'lognormal', 14.125, 'gsd', 16.125, 17.125, 18.125, '[1,2,3,4,5]', 'uncertainty_comment of Property'),
	(14, 2, 0, 'name of Property', 2.125, 'unit of Property', '1', 'formula of Property', 'variable of Property', '1', 'comment of Property', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 11.125, 12.125, 'lognormal', 14.125, 'gsd', 16.125, 17.125, 18.125, '[1,2,3,4,5]', 'uncertainty_comment of Property');


--
-- Data for Name: exchanges; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.exchanges VALUES
	(1, 0, 1, 'output', 1, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 1, 2, 'input', 1.349, 'kL', false, '2', 'materials-fuels', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 2, 3, 'input', 0.004755, 't', false, '3', 'materials-fuels', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 3, 4, 'input', 144.7, 'm3', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 4, 5, 'output', 0.4772, 't', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 5, 6, 'output', 0.07604, 'kg', false, '6', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 6, 7, 'output', 0.2503, 'kg', false, '7', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 7, 8, 'output', 0.009679, 'kg', false, '8', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 0, 9, 'output', 1.321, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 1, 1, 'input', 2.4, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 2, 10, 'input', 84, 'kWh', false, '3', 'electricity-heat', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 3, 4, 'input', 101, 'm3', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 4, 7, 'output', 0.349, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 0, 14, 'output', 1000, 'kg', true, 'chlorine', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 1, 15, 'output', 1130, 'kg', false, 'soda', 'co-product', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 2, 16, 'output', 28, 'kg', false, 'hydrogen', 'co-product', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 3, 17, 'input', 1650, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 4, 18, 'input', 508, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(5, 5, 10, 'input', 2500, 'kWh', false, '6', 'electricity-heat', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 0, 9, 'output', 1.321, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'extraction', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 1, 1, 'input', 2.4, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'extraction', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 2, 10, 'input', 84, 'kWh', false, '3', 'electricity-heat', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'extraction', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 3, 4, 'input', 101, 'm3', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'extraction', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 4, 7, 'output', 0.349, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'extraction', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 5, 1, 'output', 2.4, 't', false, '6', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 6, 2, 'input', 3.2376, 'kL', false, '7', 'materials-fuels', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 7, 3, 'input', 0.011412, 't', false, '8', 'materials-fuels', NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 8, 4, 'input', 347.28, 'm3', false, '9', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 9, 5, 'output', 1.14528, 't', false, '10', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 10, 6, 'output', 0.182496, 'kg', false, '11', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 11, 7, 'output', 0.60072, 'kg', false, '12', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 12, 8, 'output', 0.0232296, 'kg', false, '13', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, 'cracking', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 0, 10, 'output', 1, 'kWh', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 1, 11, 'input', 0.11, 'kg', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 2, 12, 'output', 0.01, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 3, 5, 'output', 0.45, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lognormal', 1.1, 'gsd', NULL, NULL, NULL, '[2,2,1,1,2]', NULL),
	(4, 4, 7, 'output', 0.2, 'g', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0.1, 0.3, 'uniform', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(4, 5, 13, 'output', 0.02, 'mg', false, '6', NULL, NULL, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 0, 12, 'input', 1, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 1, 10, 'input', 2, 'kWh', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(6, 2, 5, 'output', 3, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 0, 10, 'output', 1, 'kWh', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 1, 11, 'input', 0.11, 'kg', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 2, 12, 'output', 0.01, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 3, 5, 'output', 0.43, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lognormal', 1.1, 'gsd', NULL, NULL, NULL, '[2,2,1,1,2]', NULL),
	(7, 4, 7, 'output', 0.2, 'g', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0.1, 0.3, 'uniform', NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(7, 5, 13, 'output', 0.02, 'mg', false, '6', NULL, NULL, true, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 0, 19, 'output', 1, 't', true, '1', NULL, NULL, false, 120000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 1, 20, 'input', 1.8, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 2, 21, 'input', 31, 'kWh', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 3, 22, 'output', 1180, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 4, 23, 'output', 0.61, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(8, 5, 24, 'output', 0.04, 'kg', false, '6', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 0, 25, 'output', 1, 't', true, '1', NULL, NULL, false, 80000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 1, 26, 'input', 1.8, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 2, 27, 'input', 38, 'kWh', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 3, 28, 'output', 1240, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(9, 4, 29, 'output', 0.75, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 0, 30, 'output', 1, 't', true, '1', NULL, NULL, false, 200000, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 1, 31, 'input', 1.8, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 2, 32, 'input', 27, 'kWh', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 3, 33, 'output', 1120, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(10, 4, 34, 'output', 0.52, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 0, 35, 'output', 1.321, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 1, 36, 'input', 2.4, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(11, 2, 37, 'output', 0.349, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 0, 35, 'output', 1.321, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 1, 36, 'input', 2.4, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(12, 2, 37, 'output', 0.35, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 0, 35, 'output', 1.321, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 1, 36, 'input', 2.4, 't', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(13, 2, 37, 'output', 0.349, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 0, 38, 'output', 4.125, 'unit of Exchange', true, '1', NULL, '["synonyms 1","synonyms 2"]', true, 18.125, 'yearly_unit of Exchange', 'formula of Exchange', 'variable of Exchange', 'provider of Exchange', 'location of Exchange', '1', '1', 'transport_type of Exchange', 'collection_method of Exchange', 'data_treatment of Exchange', 'comment of Exchange', '{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}', '{"another format":{"key":"value"}}', 34.125, 35.125, 'lognormal', 37.125, 'gsd', 39.125, 40.125, 41.125, '[1,2,3,4,5]', 'uncertainty_comment of Exchange'),
	(14, 1, 39, 'output', 4.125, 'unit of Exchange', false, '2', 'recyclable', '["synonyms 1","synonyms 2"]', true, 18.125, 'yearly_unit of Exchange', 'formula of Exchange', 'variable of Exchange', 'provider of Exchange', 'location of Exchange', '1', '1', 'transport_type of Exchange', 'collection_method of Exchange', 'data_treatment of Exchange', 'comment of Exchange', '{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}', '{"another format":{"key":"value"}}', 34.125, 35.125, 'lognormal', 37.125, 'gsd', 39.125, 40.125, 41.125, '[1,2,3,4,5]', 'uncertainty_comment of Exchange'),
	(14, 2, 40, 'output', 4.125, 'unit of Exchange', false, '3', NULL, '["synonyms 1","synonyms 2"]', true, 18.125, 'yearly_unit of Exchange', 'formula of Exchange', 'variable of Exchange', 'provider of Exchange', 'location of Exchange', '1', '1', 'transport_type of Exchange', 'collection_method of Exchange', 'data_treatment of Exchange', 'comment of Exchange', '{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}', '{"another format":{"key":"value"}}', 34.125, 35.125, 'lognormal', 37.125, 'gsd', 39.125, 40.125, 41.125, '[1,2,3,4,5]', 'uncertainty_comment of Exchange'),
	(15, 0, 41, 'output', 1, 'kg', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 1, 42, 'output', 0.30000000000000004, 'kg', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 2, 42, 'output', 5e-324, 'kg', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(15, 3, 42, 'output', 1.7976931348623157e+308, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 0, 43, 'output', 1, 't', true, '1', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 1, 44, 'input', 30.4, 'kWh', false, '2', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Reported by 3 companies, with all of the production.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 2, 45, 'input', 1.8, 't', false, '3', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Reported by 3 companies, with all of the production.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 3, 46, 'output', 1162, 'kg', false, '4', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Reported by 3 companies, with all of the production.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(16, 4, 47, 'output', 0.593, 'kg', false, '5', NULL, NULL, false, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'Reported by 3 companies, with all of the production.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);


--
-- Data for Name: factor_sets; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.factor_sets VALUES
	('ours', 'jp-sewage', '[{"activity":"electricity","name":"CO2","value":0.447,"unit":"kg/kWh","year":"2020","source":"A notice"}]');


--
-- Data for Name: file_chunks; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.file_chunks VALUES
	('e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 0, '\x28b52ffd6020386550000a5d80113f0073db066304a0aaaaaa6cffdbdefe4ffb54fb50bd2f023866b0f8d8bddd2bbde976a31479b26d394a9e384c549625981edfbe9ba023400ac8fbffbf950e21f90000010b01d1dff6db0ff57d9b3599f56f251f9d0ed5d3e19559db9a35865fa1daae098088f474da1700f5ce177456fbc1c412773a1dca5fe4c0c081061da97748490883d7d8b375c3d93df85a99bdee289f49775f52de259dbc6d90109290d7d8e31e5fd17ddd773a94dc6fb0a1bcfeb11943cf32750618454d559e7ef2ba6526eff509a1cdf57ae26f57ce4fee246c6bf7b63b9d0ed5bfe1d9718ef21d1f646ba87fc3cd559b3506c31cabedda7e56fb29adb8ed8fbcc61ea6cf711566b0a4b91361cfbd0fabede86b9e35ea230b5e638f56891dd68979bee1ad73da596d8d4a10740b9bf3c724afb1f79cd3d7dd970bdd170a8dbd8bff3af6f8fa72215ac5fdd8a9cc32b71da97ffa3ec871d77baf732dfaf4fde9bd41b9851a83c02d46f97efa323ace053ed1e1bc92ba66ebbba048c143030796192aa3102ba30e2b23aff0b077e7a56ef1630f3d8db3e94c93010720d6a4a91a80ae69c399501c9074321f56e6aaae432bfd5d3015877349d394f7d6ac311f254a95b169fd580779fb2c8e235d97c83aa6cffd7c8dca592b6c8c7dec12341ace354dd2946044e4cecf59e64e97f6b173afb1d7e56ab5bfd3331150e7b2a84cf96c317dfbd9db3933c5d63bae4249f32451b9724e25287738d7d7187c2be36bec85eacc34ea1b4479293e86d9e24b2b7c9b991f2bd76fbdeffc8fcfb6f2378ca10e6fc7d79cf3d81ecdfd86fb6f6e5c6957032dbdcdd83f6bef50dd6e57dc5dee8f7e7fc38d3d8cc9d31c0bf81389dde29be79401baa3b4094cac8c34ac8c6ca88c68a88c4c60e89103058faab2aa69da34d03a57f541692e4aa22cee82f9a824ce6555d4455117cc86635592a551f906681a7b22aed20adf333f677f5fc6d7d89b9fb3d70d9aa6caf195d113bdcee87556cd3a04c16c71e39e2828b73f3191f87e949ab4355467e6a155e2fbba0f44082921f0a08404828848485fd9d3a97d4c65ff56d212f60d37ee4baa2aeef8d3e1ddb00c35e67ef2edebb77b7c7bc3b5407b5f6f0c95bec1947e3736b0e4e8b043c6ca4885caa886ca4887ca48843661ff2db349005d1f58426931fcf952455596fd0d7f97948b495f3cb468f15082e54586118c0c2d56df5ca3750bbe65689d7e6be76f4b30aafa98536691faeced12409182070e123d569c602981a287a69a349acc456538d746b3a12289f5516d32155251a2349765acf74d18596049db496cbfabb69b284aab368a364dac777341fbdd5369ebdc9cab1b7ece43abbcf28a6695d341d333b6ce0d44800a102d1f46ec70c1824700121d587090e81163460b0e192d9c9c1efcd113aaf33f9b0ca793e9581787aba60ced33e06ccd24cd168a734f9a1a7b5ce624951c26c5a4a2baffad26e377f16a365f7fcef3b6bb9cad54abf3357649d3244dd743d729afb0a37505f9232dbe32d22aef951cc63e7daded876ad707b089d2589a48ffaaa60a7bf460ebf88a62c6b7bda90c8240a8e24ce51433433222a2499234068208120c86c2619a28be031260d0581086410ea218638c2184106508218410428888884c0dd5a403057796c4a8398a585c90182c4e8c3f0512299608831c2b3bdc3ef63df1b2d150f15ebe3ef95a1c2c3ded6ffc05399e1e9087c84a302006063d6b3ab40fb47fc6def50b3898c5a78c75efb097eb519ed5c9bf10f924046ab459098b058813dc448ba30e4da9bf32563bb272c408e09eae71cdca25490711affc6f192e89e9f86664a479da1b085db03d8dedea3e542f647116a98c9d88f8ab24c203ba524bb7111b5a6ee54c75af579659ce29ab38834c2dcf15826a18704eadea2504946a4d2a3b3191708dfd18b483572a6ed6e67ccd67ae8d52e30aefb32b911637c88c9ac42807f107b0ebeaa01ae4e83ffbcd8cd511602e1e18700282a3d4a30a8b4f6941b61c11f88a40e8e28828e758ad33cf68f14255c368cabd203372b068c53f25e4b00339b77d58e60f1efb6fe589bf6b90fda5ef89effb157772202ec95b4fedfa98240ea1481efc4b71fbcbddf9854d9ba0bb7f037ccee9b55e63d429dc3603cea12f5556c30ddef7e2ede4ac045f03e5d64c8aee28bdd4138d5f31794d133a90d414a7dd99139804e4d9e22e821473c1e457212384dbd459088ff7a89b615a95cd017447da05d20392073c525de95614cb5ff03b9f0c4ed1843a2c013b300329df176ccedae65781b3d1e953af553a8894a827ba05cf4f25cbea903cf825aec1e9a04f7f7922bd8cc6bde023fc3c3ad8ff0d67363636b31ec1567a1a343349ccd58edf94e02fc2c146627c597dd04f2c8a6b38402ce99220e4425db3dbea9972d6c4b2b84ff1a1ba1c9c4315410e3d3d2364d11666c56d6aa4e9bd27a6b37b014a2984e3656b4b992a21cba252791ac8bfb7a4c7cff9cf8d6e0b6086ff909bb15a45b243527f5529f9b1346313397d231431f6ebf0c1316e424e7ba171f50154ebbf2cde787579fa0c36c3571061bd6b712cea5c1e79fc6f126d6158f8db474d430782e7d0d39de1308574e82efb608647d419c80ae7f88ee11f9055e84a0cd00010b2d5519b88329e531957b7249bb130d7245796e513b39349abe210be43135e2d0a2a577e1ce8bff3916deda20d56d0a7373fdc466a97b2abc26b3d4f3063a900f159629774aa1b90052136f35482d595c3936e015f986de912290a011b390a5aa015c01e75e2c10e2cd3b695dd6de227fbb1011f5b0994155b9750d9a21e65336f7c29b9a8e6850d33b24b6cf44fc87b738f94824464c163c91853c54da8748866bf7918961ccfef6118774c3d5f2cd6a30df1695363d8950b6e81acd41685ee68e88857bc263cf565d214b45a2ffc13118f0e084999e0f136fb0af483b868fe5a9223c03434f14818a457f01e853c44c0a8b581f1c48409e3bdb4da8fe3daf6b06301cb1866d2c1ccac991e32a9f263514f8b0fb390c9d7c4177ec9b77dd9c1da438af282e063d04ecd57659eb5f0f2288998bd7549c68502703bf966077d65b95995bed29f21ceddf7d305fa4a0ec632ee339271758c47602ebdd98de60d8c7183d96a6e5c7370c1045d29000843c363038a1d430f90414feab5ad340ef3105270c67eba5c875f64ea4d1c9be121bc1356a673b214d284bc71b73f06e1aeec3d9313a7ffed8e5cda265a515c18ae74d39c0a985889f268cf3a15c4ff82de204943cf3fa2109f7736618c330eaf7cc03cb6d622f4870980e7c1ca5c270bd1f3299b82a59f93af913c467044a2f02db246b0cd4d32622645ae3ab06510e8bfaac90f852d76eb957c94327df2dbe3b58fba97612a47ed4c520bd0bc43ed3bc8b866bfd8feefdc6d166698b74a01074dc5de369ecd0a86b415571f7848c5b5f075420918b2fbe80e75ae4ffe2024114294c60ac468a789b02faaf1aaede27340ed8c1177710fc060133a02258d4c83c1a8e31512a7a9bbdbcf55acba35b4e0e9b4655ce1cf551629e184306ba94d32a1acbb90a4c27b44eb59da8222cd84467212f66f3124129b385c7bf392c35a01'),
	('1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6', 0, '\x28b52ffd20de65040092091d1b80491d08af9449b62cb9422dad64c123b2b8c53543fbc0a077610186138d058b7204aceabc30141ce96d7eddb9d7cb9118a06ff01453418fbc4612e5408cf0624b4c1f6f7bb6311f087e5ea5db36308e793d73f5aa6cde6c6c9d37bf56ef590cad600ee394aac1ab4a4ea6f69039de43b79702070069c88055698af0f2aa386c95cce4a71a6d8b18'),
	('2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59', 0, '\x28b52ffd20dd6d040082491d1d60679c035399883612b61ddd49c402af5e228263c477fcce19c4098c034507961a1283d054d70280449fbca39719f72d184807e9055d22548e9fbe07921847057ad412cba66fcd1b6b00a246ab746f87c2089d569cbdc2d66363eb7af47a5eb3182a01639426540b72aa5464ea8718d3dbb95f0a070069c88055698af0f2aa386c95cce4a71a6d8b18'),
	('d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3', 0, '\x28b52ffd20f0fd0400824a2223a0371dff63f3d2f9ebeff548ed5929b96dd976e713b93b0d7ccf176589c81a46bfd4f0c811cf050d9304ce2daf28103e71f6aa5348df6f92e500d66725af6d924eef2b0b9328bfae36960d0fef05d9e3e80da386ef86c11b556450d141c5071517554474adb23acaefb6f0bdf0b97cafbae68cdc5b4f3cc839dbf62ce5c6beaf75ae07bd55ca4e16060075c800576a96f0f2ad3824b9a247852206');


--
-- Data for Name: files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.files VALUES
	('e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 14624, 6),
	('1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6', 222, 1),
	('2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59', 221, 1),
	('d26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3', 240, 1);


--
-- Data for Name: flows; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.flows VALUES
	(1, 1, 'cracker product', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'cracker product', NULL, 1, NULL, NULL, NULL),
	(2, 1, 'naphtha', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'naphtha', NULL, 1, 219, 219, 'alias'),
	(3, 1, 'LPG', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'lpg', NULL, 1, 225, 770, 'alias'),
	(4, 1, 'Water, cooling', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'water, cooling', NULL, 1, 197, 197, 'alias'),
	(5, 1, 'Carbon dioxide, fossil', 'elementary', 'air', NULL, NULL, NULL, NULL, '124-38-9', NULL, 'carbon dioxide, fossil', '124-38-9', 1, 2, 2, 'cas-and-name'),
	(6, 1, 'SOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'sox', NULL, 1, 17, 291, 'alias'),
	(7, 1, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'nox', NULL, 1, 14, 283, 'alias'),
	(8, 1, 'COD', 'elementary', 'water', NULL, NULL, NULL, NULL, NULL, NULL, 'cod', NULL, 1, 131, 556, 'alias'),
	(9, 1, 'butadiene and raffinate', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'butadiene and raffinate', NULL, 1, NULL, NULL, NULL),
	(10, 1, 'electricity', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'electricity', NULL, 1, 217, 217, 'alias'),
	(11, 1, 'Hard coal', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'hard coal', NULL, 1, 202, 202, 'alias'),
	(12, 1, 'ash', 'waste', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'ash', NULL, 1, NULL, NULL, NULL),
	(13, 1, 'Mercury', 'elementary', 'water', NULL, NULL, NULL, NULL, '7439-97-6', NULL, 'mercury', '7439-97-6', 1, 172, 172, 'cas-and-name'),
	(14, 1, 'chlorine', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'chlorine', NULL, 1, 158, 158, 'alias'),
	(15, 1, 'sodium hydroxide', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'sodium hydroxide', NULL, 1, 33, 33, 'alias'),
	(16, 1, 'hydrogen', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'hydrogen', NULL, 1, 166, 166, 'alias'),
	(17, 1, 'Sodium chloride', 'elementary', 'resource', NULL, NULL, NULL, NULL, '7647-14-5', NULL, 'sodium chloride', '7647-14-5', 1, 215, 215, 'cas-and-name'),
	(18, 1, 'Water', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'water', NULL, 1, 194, 194, 'alias'),
	(19, 2, 'quicklime', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'quicklime', NULL, 2, NULL, NULL, NULL),
	(20, 2, 'Limestone', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'limestone', NULL, 2, 209, 209, 'alias'),
	(21, 2, 'electricity', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'electricity', NULL, 2, 217, 217, 'alias'),
	(22, 2, 'Carbon dioxide, fossil', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'carbon dioxide, fossil', NULL, 2, 2, 2, 'alias'),
	(23, 2, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'nox', NULL, 2, 14, 283, 'alias'),
	(25, 2, 'quicklime', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'quicklime', NULL, 3, NULL, NULL, NULL),
	(26, 2, 'Limestone', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'limestone', NULL, 3, 209, 209, 'alias'),
	(27, 2, 'electricity', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'electricity', NULL, 3, 217, 217, 'alias'),
	(28, 2, 'Carbon dioxide, fossil', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'carbon dioxide, fossil', NULL, 3, 2, 2, 'alias'),
	(29, 2, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'nox', NULL, 3, 14, 283, 'alias'),
	(30, 2, 'quicklime', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'quicklime', NULL, 4, NULL, NULL, NULL),
	(31, 2, 'Limestone', 'elementary', 'resource', NULL, NULL, NULL, NULL, NULL, NULL, 'limestone', NULL, 4, 209, 209, 'alias'),
	(32, 2, 'electricity', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'electricity', NULL, 4, 217, 217, 'alias'),
	(33, 2, 'Carbon dioxide, fossil', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'carbon dioxide, fossil', NULL, 4, 2, 2, 'alias'),
	(34, 2, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'nox', NULL, 4, 14, 283, 'alias'),
	(35, 3, 'butadiene', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'butadiene', NULL, 1, 80, 460, 'alias'),
	(36, 3, 'cracker product', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'cracker product', NULL, 1, NULL, NULL, NULL),
	(37, 3, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'nox', NULL, 1, 14, 283, 'alias'),
	(38, 4, 'flow of Exchange', 'product', NULL, NULL, 'category of Exchange', 'subcategory of Exchange', 'flow_id of Exchange', '124-38-9', 'chemical_formula of Exchange', 'flow of exchange', '124-38-9', NULL, NULL, NULL, NULL),
	(39, 4, 'flow of Exchange', 'waste', NULL, NULL, 'category of Exchange', 'subcategory of Exchange', 'flow_id of Exchange', '124-38-9', 'chemical_formula of Exchange', 'flow of exchange', '124-38-9', NULL, NULL, NULL, NULL),
	(40, 4, 'flow of Exchange', 'elementary', 'water', 'subcompartment of Exchange', 'category of Exchange', 'subcategory of Exchange', 'flow_id of Exchange', '124-38-9', 'chemical_formula of Exchange', 'flow of exchange', '124-38-9', NULL, NULL, NULL, NULL),
	(41, 4, 'nothing', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'nothing', NULL, NULL, NULL, NULL, NULL),
	(42, 4, 'Carbon dioxide', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'carbon dioxide', NULL, NULL, 1, 1, 'alias'),
	(43, 5, 'quicklime', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'quicklime', NULL, 1, NULL, NULL, NULL),
	(44, 5, 'electricity', 'product', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'electricity', NULL, 1, 217, 217, 'alias'),
	(45, 5, 'Limestone', 'elementary', 'resource', NULL, NULL, NULL, NULL, '1317-65-3', NULL, 'limestone', '1317-65-3', 1, 209, 209, 'cas-and-name'),
	(46, 5, 'Carbon dioxide, fossil', 'elementary', 'air', NULL, NULL, NULL, NULL, '124-38-9', NULL, 'carbon dioxide, fossil', '124-38-9', 1, 2, 2, 'cas-and-name'),
	(47, 5, 'NOx', 'elementary', 'air', NULL, NULL, NULL, NULL, '11104-93-1', NULL, 'nox', '11104-93-1', 1, 14, 283, 'cas-and-name'),
	(24, 2, 'Kiln dust', 'elementary', 'air', NULL, NULL, NULL, NULL, NULL, NULL, 'kiln dust', NULL, 2, 191, 776, 'alias');


--
-- Data for Name: indicators; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.indicators VALUES
	(14, 0, 1.125, 'name of Indicator', 'unit of Indicator', 'method of Indicator', 'category of Indicator', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: members; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.members VALUES
	(2, 2),
	(2, 3),
	(2, 4),
	(2, 5);


--
-- Data for Name: methods; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.methods VALUES
	('smog', 'smog', '[{"name":"Smog","unit":"kg NOx eq","normalisation":null,"weight":null,"divisor":null,"source":null,"factors":[{"flow":"NOx","factor":2.0,"unit":"kg","compartment":"air"}]}]');


--
-- Data for Name: olca_entities; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.olca_entities VALUES
	(1, 'Actor', 'a', '{"@id":"a","name":"An actor","@type":"Actor"}');


--
-- Data for Name: organisations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.organisations VALUES
	(1, 'Example Association', 'example association'),
	(2, 'Example Company A', 'example company a'),
	(3, 'Example Company B', 'example company b'),
	(4, 'Example Company C', 'example company c'),
	(5, 'Example Company D', 'example company d');


--
-- Data for Name: parameters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.parameters VALUES
	(14, 0, 'name of Parameter', 2.125, 'unit of Parameter', '1', 'formula of Parameter', 'variable of Parameter', 'comment of Parameter', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 10.125, 11.125, 'lognormal', 13.125, 'gsd', 15.125, 16.125, 17.125, '[1,2,3,4,5]', 'uncertainty_comment of Parameter');


--
-- Data for Name: people; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.people VALUES
	(14, 0, '1', 'name of Person', 'organisation of Person', 'address of Person', 'telephone of Person', 'fax of Person', 'email of Person', 'company_code of Person', 'country of Person', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: provider_choices; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.provider_choices VALUES
	(1, 3, 10, 'cracker product', NULL);


--
-- Data for Name: reviews; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.reviews VALUES
	(14, 0, 'recalculation', '1', '1999-03-31', 'scope of Review', 'details of Review', 'comment of Review', '{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: screenings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.screenings VALUES
	(14, 0, true, 'toxic_substances_method of Screening', 'toxic_substances of Screening', 'topic of Screening', 'method of Screening', NULL, '{"another format":{"key":"value"}}');


--
-- Data for Name: sources; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sources VALUES
	(1, 0, 'report', 'publication', 'MITI and NEDO', NULL, '1999', 'Report of Japan''s national LCA project for fiscal 1998', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'The figures were read from a damaged scan, and their labels are model-reconstructed.', NULL, NULL),
	(2, 0, 'report', 'publication', 'MITI and NEDO', NULL, '1999', 'Report of Japan''s national LCA project for fiscal 1998', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'The figures were read from a damaged scan, and their labels are model-reconstructed.', NULL, NULL),
	(3, 0, 'report', 'publication', 'MITI and NEDO', NULL, '1999', 'Report of Japan''s national LCA project for fiscal 1998', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'The figures were read from a damaged scan, and their labels are model-reconstructed.', NULL, NULL),
	(14, 0, '1', 'written-communication', 'first_author of Source', 'additional_authors of Source', 'year of Source', 'title of Source', 'pages of Source', 'editors of Source', 'anthology of Source', 'place of Source', 'publisher of Source', 'journal of Source', 'volume of Source', 'issue of Source', 'comment of Source', '{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: substances; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.substances VALUES
	(1, 'Carbon dioxide', '124-38-9', 'CO2', 'kg', NULL),
	(2, 'Carbon dioxide, fossil', '124-38-9', 'CO2', 'kg', 1),
	(3, 'Carbon dioxide, biogenic', '124-38-9', 'CO2', 'kg', 1),
	(4, 'Carbon dioxide, land use', '124-38-9', 'CO2', 'kg', 1),
	(5, 'Carbon monoxide', '630-08-0', 'CO', 'kg', NULL),
	(6, 'Carbon monoxide, fossil', '630-08-0', 'CO', 'kg', 5),
	(7, 'Carbon monoxide, biogenic', '630-08-0', 'CO', 'kg', 5),
	(8, 'Carbon monoxide, land use', '630-08-0', 'CO', 'kg', 5),
	(9, 'Methane', '74-82-8', 'CH4', 'kg', NULL),
	(10, 'Methane, fossil', '74-82-8', 'CH4', 'kg', 9),
	(11, 'Methane, biogenic', '74-82-8', 'CH4', 'kg', 9),
	(12, 'Methane, land use', '74-82-8', 'CH4', 'kg', 9),
	(13, 'Nitrous oxide', '10024-97-2', 'N2O', 'kg', NULL),
	(14, 'Nitrogen oxides', '11104-93-1', NULL, 'kg', NULL),
	(15, 'Nitrogen dioxide', '10102-44-0', 'NO2', 'kg', 14),
	(16, 'Nitric oxide', '10102-43-9', 'NO', 'kg', 14),
	(17, 'Sulfur oxides', NULL, NULL, 'kg', NULL),
	(18, 'Sulfur dioxide', '7446-09-5', 'SO2', 'kg', 17),
	(19, 'Sulfur trioxide', '7446-11-9', 'SO3', 'kg', 17),
	(20, 'Ammonia', '7664-41-7', 'NH3', 'kg', NULL),
	(21, 'Ammonium', '14798-03-9', NULL, 'kg', NULL),
	(22, 'Ozone', '10028-15-6', 'O3', 'kg', NULL),
	(23, 'Hydrogen chloride', '7647-01-0', 'HCl', 'kg', NULL),
	(24, 'Hydrogen fluoride', '7664-39-3', 'HF', 'kg', NULL),
	(25, 'Hydrogen sulfide', '7783-06-4', 'H2S', 'kg', NULL),
	(26, 'Hydrogen cyanide', '74-90-8', 'HCN', 'kg', NULL),
	(27, 'Hydrogen peroxide', '7722-84-1', 'H2O2', 'kg', NULL),
	(28, 'Carbon disulfide', '75-15-0', 'CS2', 'kg', NULL),
	(29, 'Carbonyl sulfide', '463-58-1', 'COS', 'kg', NULL),
	(30, 'Sulfuric acid', '7664-93-9', 'H2SO4', 'kg', NULL),
	(31, 'Nitric acid', '7697-37-2', 'HNO3', 'kg', NULL),
	(32, 'Phosphoric acid', '7664-38-2', 'H3PO4', 'kg', NULL),
	(33, 'Sodium hydroxide', '1310-73-2', 'NaOH', 'kg', NULL),
	(34, 'Sulfur hexafluoride', '2551-62-4', 'SF6', 'kg', NULL),
	(35, 'Nitrogen trifluoride', '7783-54-2', 'NF3', 'kg', NULL),
	(36, 'PFC-14', '75-73-0', 'CF4', 'kg', NULL),
	(37, 'PFC-116', '76-16-4', 'C2F6', 'kg', NULL),
	(38, 'HFC-23', '75-46-7', 'CHF3', 'kg', NULL),
	(39, 'HFC-32', '75-10-5', 'CH2F2', 'kg', NULL),
	(40, 'HFC-125', '354-33-6', 'C2HF5', 'kg', NULL),
	(41, 'HFC-134', '359-35-3', 'C2H2F4', 'kg', NULL),
	(42, 'HFC-134a', '811-97-2', 'C2H2F4', 'kg', NULL),
	(43, 'HFC-143a', '420-46-2', 'C2H3F3', 'kg', NULL),
	(44, 'HFC-152a', '75-37-6', 'C2H4F2', 'kg', NULL),
	(45, 'HCFC-22', '75-45-6', 'CHClF2', 'kg', NULL),
	(46, 'HCFC-123', '306-83-2', 'C2HCl2F3', 'kg', NULL),
	(47, 'HCFC-124', '2837-89-0', 'C2HClF4', 'kg', NULL),
	(48, 'HCFC-141b', '1717-00-6', 'C2H3Cl2F', 'kg', NULL),
	(49, 'HCFC-142b', '75-68-3', 'C2H3ClF2', 'kg', NULL),
	(50, 'CFC-11', '75-69-4', 'CCl3F', 'kg', NULL),
	(51, 'CFC-12', '75-71-8', 'CCl2F2', 'kg', NULL),
	(52, 'CFC-113', '76-13-1', 'C2Cl3F3', 'kg', NULL),
	(53, 'CFC-114', '76-14-2', 'C2Cl2F4', 'kg', NULL),
	(54, 'Halon 1211', '353-59-3', 'CBrClF2', 'kg', NULL),
	(55, 'Halon 1301', '75-63-8', 'CBrF3', 'kg', NULL),
	(56, 'Methyl bromide', '74-83-9', 'CH3Br', 'kg', NULL),
	(57, 'Methyl chloride', '74-87-3', 'CH3Cl', 'kg', NULL),
	(58, 'Dichloromethane', '75-09-2', 'CH2Cl2', 'kg', NULL),
	(59, 'Chloroform', '67-66-3', 'CHCl3', 'kg', NULL),
	(60, 'Carbon tetrachloride', '56-23-5', 'CCl4', 'kg', NULL),
	(61, '1,1,1-Trichloroethane', '71-55-6', 'C2H3Cl3', 'kg', NULL),
	(62, '1,2-Dichloroethane', '107-06-2', 'C2H4Cl2', 'kg', NULL),
	(63, 'Trichloroethylene', '79-01-6', 'C2HCl3', 'kg', NULL),
	(64, 'Tetrachloroethylene', '127-18-4', 'C2Cl4', 'kg', NULL),
	(65, 'Vinyl chloride', '75-01-4', 'C2H3Cl', 'kg', NULL),
	(66, 'Chlorobenzene', '108-90-7', 'C6H5Cl', 'kg', NULL),
	(67, 'Hexachlorobenzene', '118-74-1', 'C6Cl6', 'kg', NULL),
	(68, 'Polychlorinated biphenyls', '1336-36-3', NULL, 'kg', NULL),
	(69, '2,3,7,8-Tetrachlorodibenzo-p-dioxin', '1746-01-6', 'C12H4Cl4O2', 'kg', NULL),
	(70, 'Dioxins', NULL, NULL, 'kg', NULL),
	(71, 'Ethane', '74-84-0', 'C2H6', 'kg', NULL),
	(72, 'Propane', '74-98-6', 'C3H8', 'kg', NULL),
	(73, 'Butane', '106-97-8', 'C4H10', 'kg', NULL),
	(74, 'Pentane', '109-66-0', 'C5H12', 'kg', NULL),
	(75, 'Hexane', '110-54-3', 'C6H14', 'kg', NULL),
	(76, 'Heptane', '142-82-5', 'C7H16', 'kg', NULL),
	(77, 'Cyclohexane', '110-82-7', 'C6H12', 'kg', NULL),
	(78, 'Ethylene', '74-85-1', 'C2H4', 'kg', NULL),
	(79, 'Propylene', '115-07-1', 'C3H6', 'kg', NULL),
	(80, '1,3-Butadiene', '106-99-0', 'C4H6', 'kg', NULL),
	(81, 'Isoprene', '78-79-5', 'C5H8', 'kg', NULL),
	(82, 'Acetylene', '74-86-2', 'C2H2', 'kg', NULL),
	(83, 'Benzene', '71-43-2', 'C6H6', 'kg', NULL),
	(84, 'Toluene', '108-88-3', 'C7H8', 'kg', NULL),
	(85, 'Xylene', '1330-20-7', 'C8H10', 'kg', NULL),
	(86, 'm-Xylene', '108-38-3', 'C8H10', 'kg', 85),
	(87, 'o-Xylene', '95-47-6', 'C8H10', 'kg', 85),
	(88, 'p-Xylene', '106-42-3', 'C8H10', 'kg', 85),
	(89, 'Ethylbenzene', '100-41-4', 'C8H10', 'kg', NULL),
	(90, 'Styrene', '100-42-5', 'C8H8', 'kg', NULL),
	(91, 'Cumene', '98-82-8', 'C9H12', 'kg', NULL),
	(92, 'Biphenyl', '92-52-4', 'C12H10', 'kg', NULL),
	(93, 'Naphthalene', '91-20-3', 'C10H8', 'kg', NULL),
	(94, 'Acenaphthene', '83-32-9', 'C12H10', 'kg', NULL),
	(95, 'Acenaphthylene', '208-96-8', 'C12H8', 'kg', NULL),
	(96, 'Anthracene', '120-12-7', 'C14H10', 'kg', NULL),
	(97, 'Phenanthrene', '85-01-8', 'C14H10', 'kg', NULL),
	(98, 'Fluorene', '86-73-7', 'C13H10', 'kg', NULL),
	(99, 'Fluoranthene', '206-44-0', 'C16H10', 'kg', NULL),
	(100, 'Pyrene', '129-00-0', 'C16H10', 'kg', NULL),
	(101, 'Chrysene', '218-01-9', 'C18H12', 'kg', NULL),
	(102, 'Benzo[a]pyrene', '50-32-8', 'C20H12', 'kg', NULL),
	(103, 'Polycyclic aromatic hydrocarbons', '130498-29-2', NULL, 'kg', NULL),
	(104, 'Methanol', '67-56-1', 'CH4O', 'kg', NULL),
	(105, 'Ethanol', '64-17-5', 'C2H6O', 'kg', NULL),
	(106, 'Isopropanol', '67-63-0', 'C3H8O', 'kg', NULL),
	(107, 'Ethylene glycol', '107-21-1', 'C2H6O2', 'kg', NULL),
	(108, 'Ethylene oxide', '75-21-8', 'C2H4O', 'kg', NULL),
	(109, 'Phenol', '108-95-2', 'C6H6O', 'kg', NULL),
	(110, 'Formaldehyde', '50-00-0', 'CH2O', 'kg', NULL),
	(111, 'Acetaldehyde', '75-07-0', 'C2H4O', 'kg', NULL),
	(112, 'Propionaldehyde', '123-38-6', 'C3H6O', 'kg', NULL),
	(113, 'Acrolein', '107-02-8', 'C3H4O', 'kg', NULL),
	(114, 'Acetone', '67-64-1', 'C3H6O', 'kg', NULL),
	(115, 'Methyl ethyl ketone', '78-93-3', 'C4H8O', 'kg', NULL),
	(116, 'Formic acid', '64-18-6', 'CH2O2', 'kg', NULL),
	(117, 'Acetic acid', '64-19-7', 'C2H4O2', 'kg', NULL),
	(118, 'Benzoic acid', '65-85-0', 'C7H6O2', 'kg', NULL),
	(119, 'Ethyl acetate', '141-78-6', 'C4H8O2', 'kg', NULL),
	(120, 'Acrylonitrile', '107-13-1', 'C3H3N', 'kg', NULL),
	(121, 'Methyl tert-butyl ether', '1634-04-4', 'C5H12O', 'kg', NULL),
	(122, 'Volatile organic compounds', NULL, NULL, 'kg', NULL),
	(123, 'Non-methane volatile organic compounds', NULL, NULL, 'kg', 122),
	(124, 'Hydrocarbons', NULL, NULL, 'kg', NULL),
	(125, 'Particulate matter', NULL, NULL, 'kg', NULL),
	(126, 'Particulate matter, up to 2.5 um', NULL, NULL, 'kg', 125),
	(127, 'Particulate matter, up to 10 um', NULL, NULL, 'kg', 125),
	(128, 'Particulate matter, 2.5 to 10 um', NULL, NULL, 'kg', 125),
	(129, 'Particulate matter, over 10 um', NULL, NULL, 'kg', 125),
	(130, 'Biochemical oxygen demand', NULL, NULL, 'kg', NULL),
	(131, 'Chemical oxygen demand', NULL, NULL, 'kg', NULL),
	(132, 'Total organic carbon', NULL, NULL, 'kg', NULL),
	(133, 'Dissolved organic carbon', NULL, NULL, 'kg', NULL),
	(134, 'Adsorbable organic halogens', NULL, NULL, 'kg', NULL),
	(135, 'Suspended solids', NULL, NULL, 'kg', NULL),
	(136, 'Dissolved solids', NULL, NULL, 'kg', NULL),
	(137, 'Oils', NULL, NULL, 'kg', NULL),
	(138, 'Total nitrogen', NULL, NULL, 'kg', NULL),
	(139, 'Total phosphorus', NULL, NULL, 'kg', NULL),
	(140, 'Nitrate', '14797-55-8', NULL, 'kg', NULL),
	(141, 'Nitrite', '14797-65-0', NULL, 'kg', NULL),
	(142, 'Phosphate', '14265-44-2', NULL, 'kg', NULL),
	(143, 'Sulfate', '14808-79-8', NULL, 'kg', NULL),
	(144, 'Sulfide', '18496-25-8', NULL, 'kg', NULL),
	(145, 'Chloride', '16887-00-6', NULL, 'kg', NULL),
	(146, 'Fluoride', '16984-48-8', NULL, 'kg', NULL),
	(147, 'Bromide', '24959-67-9', NULL, 'kg', NULL),
	(148, 'Cyanide', '57-12-5', NULL, 'kg', NULL),
	(149, 'Aluminium', '7429-90-5', 'Al', 'kg', NULL),
	(150, 'Antimony', '7440-36-0', 'Sb', 'kg', NULL),
	(151, 'Arsenic', '7440-38-2', 'As', 'kg', NULL),
	(152, 'Barium', '7440-39-3', 'Ba', 'kg', NULL),
	(153, 'Beryllium', '7440-41-7', 'Be', 'kg', NULL),
	(154, 'Boron', '7440-42-8', 'B', 'kg', NULL),
	(155, 'Bromine', '7726-95-6', 'Br2', 'kg', NULL),
	(156, 'Cadmium', '7440-43-9', 'Cd', 'kg', NULL),
	(157, 'Calcium', '7440-70-2', 'Ca', 'kg', NULL),
	(158, 'Chlorine', '7782-50-5', 'Cl2', 'kg', NULL),
	(159, 'Chromium', '7440-47-3', 'Cr', 'kg', NULL),
	(160, 'Chromium III', '16065-83-1', NULL, 'kg', 159),
	(161, 'Chromium VI', '18540-29-9', NULL, 'kg', 159),
	(162, 'Cobalt', '7440-48-4', 'Co', 'kg', NULL),
	(163, 'Copper', '7440-50-8', 'Cu', 'kg', NULL),
	(164, 'Fluorine', '7782-41-4', 'F2', 'kg', NULL),
	(165, 'Gold', '7440-57-5', 'Au', 'kg', NULL),
	(166, 'Hydrogen', '1333-74-0', 'H2', 'kg', NULL),
	(167, 'Iron', '7439-89-6', 'Fe', 'kg', NULL),
	(168, 'Lead', '7439-92-1', 'Pb', 'kg', NULL),
	(169, 'Lithium', '7439-93-2', 'Li', 'kg', NULL),
	(170, 'Magnesium', '7439-95-4', 'Mg', 'kg', NULL),
	(171, 'Manganese', '7439-96-5', 'Mn', 'kg', NULL),
	(172, 'Mercury', '7439-97-6', 'Hg', 'kg', NULL),
	(173, 'Molybdenum', '7439-98-7', 'Mo', 'kg', NULL),
	(174, 'Nickel', '7440-02-0', 'Ni', 'kg', NULL),
	(175, 'Nitrogen', '7727-37-9', 'N2', 'kg', NULL),
	(176, 'Oxygen', '7782-44-7', 'O2', 'kg', NULL),
	(177, 'Phosphorus', '7723-14-0', 'P', 'kg', NULL),
	(178, 'Platinum', '7440-06-4', 'Pt', 'kg', NULL),
	(179, 'Potassium', '7440-09-7', 'K', 'kg', NULL),
	(180, 'Selenium', '7782-49-2', 'Se', 'kg', NULL),
	(181, 'Silicon', '7440-21-3', 'Si', 'kg', NULL),
	(182, 'Silver', '7440-22-4', 'Ag', 'kg', NULL),
	(183, 'Sodium', '7440-23-5', 'Na', 'kg', NULL),
	(184, 'Strontium', '7440-24-6', 'Sr', 'kg', NULL),
	(185, 'Sulfur', '7704-34-9', 'S', 'kg', NULL),
	(186, 'Thallium', '7440-28-0', 'Tl', 'kg', NULL),
	(187, 'Tin', '7440-31-5', 'Sn', 'kg', NULL),
	(188, 'Titanium', '7440-32-6', 'Ti', 'kg', NULL),
	(189, 'Uranium', '7440-61-1', 'U', 'kg', NULL),
	(190, 'Vanadium', '7440-62-2', 'V', 'kg', NULL),
	(191, 'Zinc', '7440-66-6', 'Zn', 'kg', NULL),
	(192, 'Radium-226', '13982-63-3', NULL, 'kBq', NULL),
	(193, 'Radon-222', '14859-67-7', NULL, 'kBq', NULL),
	(194, 'Water', '7732-18-5', 'H2O', 'kg', NULL),
	(195, 'Water, fresh', '7732-18-5', 'H2O', 'kg', 194),
	(196, 'Water, saline', '7732-18-5', 'H2O', 'kg', 194),
	(197, 'Water, cooling', '7732-18-5', 'H2O', 'm3', 194),
	(198, 'Tap water', '7732-18-5', 'H2O', 'm3', 194),
	(199, 'Industrial water', '7732-18-5', 'H2O', 'm3', 194),
	(200, 'Crude oil', '8002-05-9', NULL, 'kg', NULL),
	(201, 'Natural gas', '8006-14-2', NULL, 'm3', NULL),
	(202, 'Hard coal', NULL, NULL, 'kg', NULL),
	(203, 'Coal, bituminous', NULL, NULL, 'kg', 202),
	(204, 'Coal, anthracite', NULL, NULL, 'kg', 202),
	(205, 'Lignite', NULL, NULL, 'kg', NULL),
	(206, 'Peat', NULL, NULL, 'kg', NULL),
	(207, 'Iron ore', NULL, NULL, 'kg', NULL),
	(208, 'Bauxite', '1318-16-7', NULL, 'kg', NULL),
	(209, 'Limestone', '1317-65-3', NULL, 'kg', NULL),
	(210, 'Dolomite', '16389-88-1', NULL, 'kg', NULL),
	(211, 'Gypsum', '13397-24-5', NULL, 'kg', NULL),
	(212, 'Clay', NULL, NULL, 'kg', NULL),
	(213, 'Sand', NULL, NULL, 'kg', NULL),
	(214, 'Gravel', NULL, NULL, 'kg', NULL),
	(215, 'Sodium chloride', '7647-14-5', 'NaCl', 'kg', NULL),
	(216, 'Waste heat', NULL, NULL, 'MJ', NULL),
	(217, 'Electricity', NULL, NULL, 'kWh', NULL),
	(218, 'Steam', NULL, NULL, 'kg', NULL),
	(219, 'Naphtha', NULL, NULL, 'L', NULL),
	(220, 'Gasoline', NULL, NULL, 'L', NULL),
	(221, 'Kerosene', NULL, NULL, 'L', NULL),
	(222, 'Diesel', NULL, NULL, 'L', NULL),
	(223, 'Heavy oil A', NULL, NULL, 'L', NULL),
	(224, 'Heavy oil C', NULL, NULL, 'L', NULL),
	(225, 'Liquefied petroleum gas', NULL, NULL, 'kg', NULL),
	(226, 'Liquefied natural gas', NULL, NULL, 'kg', NULL),
	(227, 'City gas', NULL, NULL, 'm3', NULL),
	(228, 'Coke', NULL, NULL, 'kg', NULL);


--
-- Data for Name: subsystem_flows; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.subsystem_flows VALUES
	(3, 0, 'cracking', 'extraction', 'cracker product', 2.4, 't', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 0, '1', '1', 'flow of SubsystemFlow', 4.125, 'unit of SubsystemFlow', 'location of SubsystemFlow', 'transport_type of SubsystemFlow', 'reference_code of SubsystemFlow', 'data_availability of SubsystemFlow', 'comment of SubsystemFlow', '{"ja":{"flow":"日本語"},"de":{"flow":"Deutsch"}}', '{"another format":{"key":"value"}}', 13.125, 14.125, 'lognormal', 16.125, 'gsd', 18.125, 19.125, 20.125, '[1,2,3,4,5]', 'uncertainty_comment of SubsystemFlow');


--
-- Data for Name: subsystems; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.subsystems VALUES
	(3, 0, 'cracking', 'Steam cracking', 'production', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(3, 1, 'extraction', 'Butadiene extraction', 'production', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(14, 0, '1', 'name of Subsystem', 'use', 'classification of Subsystem', 'location of Subsystem', 'reference_code of Subsystem', 'data_availability of Subsystem', 'author of Subsystem', 'contact of Subsystem', 'review of Subsystem', 'literature of Subsystem', 'comment of Subsystem', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}', 'function of Subsystem', 16.125, 'function_unit of Subsystem', 'time_comment of Subsystem', 'geography_comment of Subsystem', 'technology_comment of Subsystem', 'precision of Subsystem', 'completeness of Subsystem', 'representativeness of Subsystem', 'consistency of Subsystem', 'reproducibility of Subsystem', 'assumptions of Subsystem', 'allocation_comment of Subsystem', 'organisation of Subsystem', '1999-03-31');


--
-- Data for Name: supply_models; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.supply_models VALUES
	(14, 0, 'waste', '1', 'name of SupplyModel', 4.125, 'unit of SupplyModel', 'system_type of SupplyModel', 7.125, 8.125, 'energy_per_tkm_unit of SupplyModel', 10.125, 'product_unit of SupplyModel', 'location of SupplyModel', 'allocation_method of SupplyModel', 'allocation_comment of SupplyModel', '1', '{"ja":{"name":"日本語"},"de":{"name":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: tallies; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tallies VALUES
	('f35eb5e1397b8e7285a7433572bc6b4d997fb50d46153f0d4d191cc522988b1f', 1, '2026-12-21 05:22:39.883451'),
	('09f0f4c3cce857b6a30aa9318594e43767ec0d42417599e31b52a1aa6a53cbd6', 1, '2026-12-21 05:22:39.886999'),
	('ce2c0ffb9e15a80aff3d053e7f359a17f650ea401c86daddfbfd276313f00020', 0, '2026-12-21 05:22:40.126423'),
	('69e5c609a1e82fcc1222af0ea57da168b8857e13f5be5b665df78cbb95eaf48b', 1, '2026-12-21 05:22:39.888247');


--
-- Data for Name: terms; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.terms VALUES
	('cracker', 1, 5),
	('example', 1, 1),
	('of', 1, 10),
	('per', 1, 1),
	('1999', 1, 1),
	('the', 1, 1),
	('worked', 1, 1),
	('report', 1, 1),
	('tonne', 1, 1),
	('from', 1, 1),
	('product', 1, 5),
	('examples', 1, 2),
	('chemicals', 1, 2),
	('2011', 1, 2),
	('lcadb', 1, 2),
	('manufacture', 1, 2),
	('basic', 1, 2),
	('jp', 1, 2),
	('サ分', 1, 10),
	('分解', 1, 10),
	('naphtha', 1, 10),
	('分', 1, 10),
	('ナフ', 1, 10),
	('ナ', 1, 10),
	('cracking', 1, 10),
	('解', 1, 10),
	('フサ', 1, 10),
	('フ', 1, 10),
	('サ', 1, 10),
	('steam', 1, 10),
	('code:isic:2011', 1, 0),
	('class:2011:manufacture of basic chemicals', 1, 0),
	('class:2011', 1, 0),
	('class:manufacture of basic chemicals', 1, 0),
	('together', 2, 1),
	('example', 2, 1),
	('of', 2, 2),
	('and', 2, 5),
	('1999', 2, 1),
	('which', 2, 1),
	('takes', 2, 1),
	('so', 2, 1),
	('the', 2, 1),
	('worked', 2, 1),
	('mass', 2, 1),
	('raffinate', 2, 5),
	('by', 2, 1),
	('report', 2, 1),
	('butadiene', 2, 10),
	('from', 2, 1),
	('allocates', 2, 1),
	('examples', 2, 2),
	('chemicals', 2, 2),
	('2011', 2, 2),
	('lcadb', 2, 2),
	('manufacture', 2, 2),
	('basic', 2, 2),
	('jp', 2, 2),
	('抽', 2, 10),
	('出', 2, 10),
	('ジエ', 2, 10),
	('ジ', 2, 10),
	('エン', 2, 10),
	('ン', 2, 10),
	('extraction', 2, 10),
	('ン抽', 2, 10),
	('タジ', 2, 10),
	('抽出', 2, 10),
	('ブ', 2, 10),
	('タ', 2, 10),
	('ブタ', 2, 10),
	('エ', 2, 10),
	('code:isic:2011', 2, 0),
	('class:2011:manufacture of basic chemicals', 2, 0),
	('class:2011', 2, 0),
	('class:manufacture of basic chemicals', 2, 0),
	('with', 3, 1),
	('both', 3, 1),
	('to', 3, 1),
	('illustrative', 3, 1),
	('cracker', 3, 5),
	('as', 3, 10),
	('transport', 3, 1),
	('extraction', 3, 2),
	('subsystems', 3, 1),
	('1999', 3, 1),
	('the', 3, 1),
	('t', 3, 1),
	('scaled', 3, 1),
	('worked', 3, 1),
	('steps', 3, 1),
	('internal', 3, 1),
	('is', 3, 1),
	('4', 3, 1),
	('example', 3, 1),
	('of', 3, 2),
	('takes', 3, 1),
	('2', 3, 1),
	('that', 3, 1),
	('examples', 3, 2),
	('chemicals', 3, 2),
	('2011', 3, 2),
	('lcadb', 3, 2),
	('manufacture', 3, 2),
	('basic', 3, 2),
	('jp', 3, 2),
	('butadiene', 3, 10),
	('cracking', 3, 2),
	('steam', 3, 2),
	('and', 3, 5),
	('raffinate', 3, 5),
	('product', 3, 10),
	('ジ', 3, 10),
	('タジ', 3, 10),
	('テム', 3, 10),
	('ム', 3, 10),
	('造', 3, 10),
	('造シ', 3, 10),
	('製', 3, 10),
	('エ', 3, 10),
	('ジエ', 3, 10),
	('製造', 3, 10),
	('シス', 3, 10),
	('system', 3, 10),
	('エン', 3, 10),
	('ン', 3, 10),
	('ブ', 3, 10),
	('シ', 3, 10),
	('タ', 3, 10),
	('ブタ', 3, 10),
	('ン製', 3, 10),
	('a', 3, 10),
	('chain', 3, 10),
	('テ', 3, 10),
	('ステ', 3, 10),
	('ス', 3, 10),
	('code:isic:2011', 3, 0),
	('class:2011:manufacture of basic chemicals', 3, 0),
	('class:2011', 3, 0),
	('class:manufacture of basic chemicals', 3, 0),
	('are', 4, 1),
	('a', 4, 1),
	('figures', 4, 1),
	('use', 4, 1),
	('study', 4, 1),
	('made', 4, 1),
	('do', 4, 1),
	('them', 4, 1),
	('in', 4, 1),
	('up', 4, 1),
	('show', 4, 1),
	('to', 4, 1),
	('feature', 4, 1),
	('not', 4, 1),
	('illustrative', 4, 10),
	('these', 4, 1),
	('electric', 4, 2),
	('examples', 4, 2),
	('transmission', 4, 2),
	('and', 4, 2),
	('lcadb', 4, 2),
	('generation', 4, 2),
	('3510', 4, 2),
	('distribution', 4, 2),
	('power', 4, 2),
	('jp', 4, 2),
	('electricity', 4, 10),
	('説明', 4, 10),
	('grid', 4, 10),
	('系統', 4, 10),
	('統電', 4, 10),
	('電', 4, 10),
	('説', 4, 10),
	('力', 4, 10),
	('明用', 4, 10),
	('統', 4, 10),
	('電力', 4, 10),
	('系', 4, 10),
	('明', 4, 10),
	('用', 4, 10),
	('code:isic:3510', 4, 0),
	('class:3510:electric power generation, transmission and distribution', 4, 0),
	('class:3510', 4, 0),
	('class:electric power generation, transmission and distribution', 4, 0),
	('are', 5, 1),
	('a', 5, 1),
	('figures', 5, 1),
	('use', 5, 1),
	('study', 5, 1),
	('made', 5, 1),
	('do', 5, 1),
	('them', 5, 1),
	('in', 5, 1),
	('up', 5, 1),
	('show', 5, 1),
	('to', 5, 1),
	('feature', 5, 1),
	('not', 5, 1),
	('illustrative', 5, 10),
	('these', 5, 1),
	('examples', 5, 2),
	('of', 5, 2),
	('chemicals', 5, 2),
	('2011', 5, 2),
	('lcadb', 5, 2),
	('manufacture', 5, 2),
	('basic', 5, 2),
	('jp', 5, 2),
	('sodium', 5, 5),
	('chlorine', 5, 5),
	('hydroxide', 5, 5),
	('hydrogen', 5, 5),
	('説明', 5, 10),
	('解', 5, 10),
	('電解', 5, 10),
	('alkali', 5, 10),
	('電', 5, 10),
	('食塩', 5, 10),
	('説', 5, 10),
	('食', 5, 10),
	('chlor', 5, 10),
	('明用', 5, 10),
	('塩電', 5, 10),
	('塩', 5, 10),
	('明', 5, 10),
	('electrolysis', 5, 10),
	('用', 5, 10),
	('code:isic:2011', 5, 0),
	('class:2011:manufacture of basic chemicals', 5, 0),
	('class:2011', 5, 0),
	('class:manufacture of basic chemicals', 5, 0),
	('are', 6, 1),
	('a', 6, 1),
	('figures', 6, 1),
	('use', 6, 1),
	('study', 6, 1),
	('made', 6, 1),
	('do', 6, 1),
	('them', 6, 1),
	('in', 6, 1),
	('up', 6, 1),
	('show', 6, 1),
	('to', 6, 1),
	('feature', 6, 1),
	('not', 6, 1),
	('illustrative', 6, 10),
	('these', 6, 1),
	('non', 6, 2),
	('disposal', 6, 2),
	('examples', 6, 2),
	('treatment', 6, 2),
	('and', 6, 2),
	('of', 6, 2),
	('lcadb', 6, 2),
	('hazardous', 6, 2),
	('3821', 6, 2),
	('waste', 6, 2),
	('jp', 6, 2),
	('ash', 6, 10),
	('灰', 6, 10),
	('説明', 6, 10),
	('埋', 6, 10),
	('立', 6, 10),
	('の', 6, 10),
	('説', 6, 10),
	('明用', 6, 10),
	('灰の', 6, 10),
	('の埋', 6, 10),
	('landfill', 6, 10),
	('明', 6, 10),
	('用', 6, 10),
	('埋立', 6, 10),
	('code:isic:3821', 6, 0),
	('class:3821:treatment and disposal of non-hazardous waste', 6, 0),
	('class:3821', 6, 0),
	('class:treatment and disposal of non-hazardous waste', 6, 0),
	('are', 7, 1),
	('a', 7, 1),
	('figures', 7, 1),
	('use', 7, 1),
	('study', 7, 1),
	('made', 7, 1),
	('do', 7, 1),
	('them', 7, 1),
	('in', 7, 1),
	('up', 7, 1),
	('show', 7, 1),
	('to', 7, 1),
	('feature', 7, 1),
	('not', 7, 1),
	('illustrative', 7, 10),
	('these', 7, 1),
	('electric', 7, 2),
	('examples', 7, 2),
	('transmission', 7, 2),
	('and', 7, 2),
	('lcadb', 7, 2),
	('generation', 7, 2),
	('3510', 7, 2),
	('distribution', 7, 2),
	('power', 7, 2),
	('jp', 7, 2),
	('electricity', 7, 10),
	('説明', 7, 10),
	('grid', 7, 10),
	('系統', 7, 10),
	('統電', 7, 10),
	('電', 7, 10),
	('説', 7, 10),
	('力', 7, 10),
	('明用', 7, 10),
	('統', 7, 10),
	('電力', 7, 10),
	('系', 7, 10),
	('明', 7, 10),
	('用', 7, 10),
	('code:isic:3510', 7, 0),
	('class:3510:electric power generation, transmission and distribution', 7, 0),
	('class:3510', 7, 0),
	('class:electric power generation, transmission and distribution', 7, 0),
	('jp', 8, 2),
	('quicklime', 8, 5),
	('a', 8, 10),
	('lime', 8, 10),
	('illustrative', 8, 10),
	('kiln', 8, 10),
	('jp', 9, 2),
	('quicklime', 9, 5),
	('lime', 9, 10),
	('b', 9, 10),
	('illustrative', 9, 10),
	('kiln', 9, 10),
	('jp', 10, 2),
	('quicklime', 10, 5),
	('lime', 10, 10),
	('illustrative', 10, 10),
	('kiln', 10, 10),
	('c', 10, 10),
	('jp', 11, 2),
	('butadiene', 11, 10),
	('jp', 12, 2),
	('butadiene', 12, 10),
	('jp', 13, 2),
	('butadiene', 13, 5),
	('ジエ', 13, 10),
	('ジ', 13, 10),
	('エン', 13, 10),
	('ン', 13, 10),
	('タジ', 13, 10),
	('ブ', 13, 10),
	('タ', 13, 10),
	('ブタ', 13, 10),
	('エ', 13, 10),
	('processes', 14, 1),
	('dataset', 14, 10),
	('comment', 14, 1),
	('of', 14, 10),
	('technology', 14, 1),
	('function', 14, 1),
	('included', 14, 1),
	('geography', 14, 1),
	('1', 14, 5),
	('organisation', 14, 2),
	('classification', 14, 2),
	('2', 14, 5),
	('subsystem', 14, 2),
	('value', 14, 2),
	('subcategory', 14, 2),
	('category', 14, 2),
	('location', 14, 2),
	('tags', 14, 2),
	('name', 14, 10),
	('synonyms', 14, 5),
	('本語', 14, 10),
	('語', 14, 10),
	('日', 14, 10),
	('deutsch', 14, 10),
	('本', 14, 10),
	('flow', 14, 5),
	('exchange', 14, 5),
	('日本', 14, 10),
	('code::value of classification', 14, 0),
	('class:value of classification', 14, 0),
	('code::subcategory of dataset', 14, 0),
	('class:subcategory of dataset', 14, 0),
	('code::category of dataset', 14, 0),
	('class:category of dataset', 14, 0),
	('code::classification of subsystem', 14, 0),
	('class:classification of subsystem', 14, 0),
	('jp', 15, 2),
	('nothing', 15, 5),
	('extremes', 15, 10),
	('counts', 16, 1),
	('with', 16, 1),
	('weighted', 16, 1),
	('each', 16, 1),
	('on', 16, 1),
	('figure', 16, 1),
	('average', 16, 10),
	('more', 16, 1),
	('report', 16, 1),
	('flow', 16, 1),
	('rests', 16, 1),
	('as', 16, 1),
	('answers', 16, 1),
	('limit', 16, 1),
	('value', 16, 1),
	('the', 16, 1),
	('half', 16, 1),
	('none', 16, 1),
	('at', 16, 1),
	('it', 16, 1),
	('companies', 16, 1),
	('than', 16, 1),
	('production', 16, 1),
	('over', 16, 1),
	('3', 16, 1),
	('below', 16, 1),
	('is', 16, 1),
	('a', 16, 1),
	('80', 16, 1),
	('of', 16, 1),
	('unit', 16, 1),
	('per', 16, 1),
	('detection', 16, 1),
	('least', 16, 1),
	('averaged', 16, 1),
	('product', 16, 1),
	('that', 16, 1),
	('jp', 16, 2),
	('quicklime', 16, 10),
	('industry', 16, 10);


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES
	('69529518c974', 2, 'f817473ef98a0c8839d4d266e571eda5fb771ac3e538aed281cf350ef4ade3cf', 'log-in', true, '2026-12-21 05:07:40.386272', '2026-12-21 17:07:40.386205', NULL);


--
-- Data for Name: transports; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.transports VALUES
	(3, 0, 'extraction', '10 t truck', 'butadiene and raffinate', 1.321, 't', 200, 'km', 'diesel', 5, 'km/L', 'ILLUSTRATIVE', NULL, NULL),
	(14, 0, '1', 'vehicle of Transport', 'cargo of Transport', 4.125, 'load_unit of Transport', 6.125, 'distance_unit of Transport', 'fuel of Transport', 9.125, 'fuel_economy_unit of Transport', 'comment of Transport', '{"ja":{"comment":"日本語"},"de":{"comment":"Deutsch"}}', '{"another format":{"key":"value"}}');


--
-- Data for Name: upload_versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.upload_versions VALUES
	(1, 1, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(1, 2, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(1, 3, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(1, 4, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(1, 5, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(1, 6, 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434'),
	(2, 7, NULL),
	(3, 8, NULL),
	(4, 9, NULL),
	(5, 10, NULL),
	(6, 11, '1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6'),
	(7, 12, '2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59'),
	(8, 13, 'd26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3'),
	(9, 14, NULL),
	(9, 15, NULL),
	(10, 16, NULL);


--
-- Data for Name: uploads; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.uploads VALUES
	(1, '439f4513-29e5-4393-b1b6-2fe44fc94f2a', 'demo', NULL, '(operator)', 'demo.json', 'done', '', 100, '2026-12-21 05:07:39.092365', '{"report":{"collection":"demo","upload":"439f4513-29e5-4393-b1b6-2fe44fc94f2a","dry_run":false,"created":6,"updated":0,"unchanged":0,"refused":0,"exchanges":41,"datasets":[{"id":"d05a12b9-5a9d-588d-ab80-cf8885df9755","name":"Steam cracking of naphtha","version":1,"outcome":"created","status":"published","exchanges":8},{"id":"88ee0979-af90-586a-a286-d47b312b7d52","name":"Butadiene extraction","version":1,"outcome":"created","status":"published","exchanges":5},{"id":"705c4519-8838-5d6e-8845-f9d7243a8121","name":"Butadiene chain, as a product system","version":1,"outcome":"created","status":"published","exchanges":13},{"id":"f185e7e6-69c4-514a-9320-64aeb2c95a2f","name":"Grid electricity (illustrative)","version":1,"outcome":"created","status":"published","exchanges":6},{"id":"ebe21354-4683-5fe2-9fea-4c97f407f485","name":"Chlor-alkali electrolysis (illustrative)","version":1,"outcome":"created","status":"published","exchanges":6},{"id":"627ec22a-6afa-5609-b0e4-4d7d90ce15b1","name":"Ash landfill (illustrative)","version":1,"outcome":"created","status":"published","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene extraction'' the mass of the inputs is at least 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":110},"dataset":"Butadiene extraction","count":1},{"code":"mass-balance","severity":"warning","message":"In ''Grid electricity (illustrative)'' the mass of the inputs is 0.11 kg, and of the outputs 0.133 to 0.4602 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":390},"dataset":"Grid electricity (illustrative)","count":1},{"code":"mass-balance","severity":"warning","message":"In ''Ash landfill (illustrative)'' the mass of the inputs is 1000 kg, and of the outputs 0.8188 to 3 kg. Look for a missing flow or a wrong unit.","place":{"file":"demo.json","line":612},"dataset":"Ash landfill (illustrative)","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Steam cracking of naphtha'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":3},"dataset":"Steam cracking of naphtha","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene extraction'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":110},"dataset":"Butadiene extraction","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene chain, as a product system'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":188},"dataset":"Butadiene chain, as a product system","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Grid electricity (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":390},"dataset":"Grid electricity (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Chlor-alkali electrolysis (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":486},"dataset":"Chlor-alkali electrolysis (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Ash landfill (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"demo.json","line":612},"dataset":"Ash landfill (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(2, '1057a0f4-d0bf-4dd6-8a67-81ec91647fb6', 'demo', NULL, '(operator)', '', 'done', '', 100, '2026-12-21 05:07:39.166474', '{"report":{"collection":"demo","upload":"1057a0f4-d0bf-4dd6-8a67-81ec91647fb6","dry_run":false,"created":0,"updated":1,"unchanged":0,"refused":0,"exchanges":6,"datasets":[{"id":"f185e7e6-69c4-514a-9320-64aeb2c95a2f","name":"Grid electricity (illustrative)","version":2,"outcome":"updated","status":"draft","exchanges":6}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Grid electricity (illustrative)'' the mass of the inputs is 0.11 kg, and of the outputs 0.1276 to 0.4402 kg. Look for a missing flow or a wrong unit.","place":{},"dataset":"Grid electricity (illustrative)","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Grid electricity (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Grid electricity (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(3, '24c320cc-7818-4df7-b3ff-ee15c9cf82ca', 'lime-survey', NULL, '(operator)', '', 'done', '', 100, '2026-12-21 05:07:39.220524', '{"report":{"collection":"lime-survey","upload":"24c320cc-7818-4df7-b3ff-ee15c9cf82ca","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":6,"datasets":[{"id":"3a72f08c-2808-536e-9a44-08bc587e208c","name":"Lime kiln A (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":6}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln A (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln A (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"unmatched-flows","severity":"info","message":"The dictionary knows 3 of the 4 elementary exchanges. `lcadb dictionary unmatched` lists the others, with suggestions.","place":{},"count":1}]}}'),
	(4, '2e9f395b-8151-40db-9c94-e7cdc65257fb', 'lime-survey', NULL, '(operator)', '', 'done', '', 100, '2026-12-21 05:07:39.250972', '{"report":{"collection":"lime-survey","upload":"2e9f395b-8151-40db-9c94-e7cdc65257fb","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"01c5f5a0-7bd8-53b9-aad2-5e9b1ef37985","name":"Lime kiln B (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln B (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln B (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(5, 'b7d4161f-a9ce-4fe8-b483-f26358684240', 'lime-survey', NULL, '(operator)', '', 'done', '', 100, '2026-12-21 05:07:39.538655', '{"report":{"collection":"lime-survey","upload":"b7d4161f-a9ce-4fe8-b483-f26358684240","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"2320ca0d-7f11-576e-b8c9-d8b90647218e","name":"Lime kiln C (illustrative)","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''Lime kiln C (illustrative)'' has an ISO 14041 completeness of 25 %. Add: technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Lime kiln C (illustrative)","subject":"technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(6, 'a5995278-a3d4-496e-bca6-4762d9ea1856', 'resins', 1, 'keeper', 'a.csv', 'done', '', 100, '2026-12-21 05:07:40.409348', '{"report":{"collection":"resins","upload":"a5995278-a3d4-496e-bca6-4762d9ea1856","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"0f65ff06-ab54-5eec-b889-5a6f55b1a30d","name":"Butadiene","version":1,"outcome":"created","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(7, 'a7c7f71d-897a-4890-aea3-1cb73844cda8', 'resins', 1, 'keeper', 'a.csv', 'done', '', 100, '2026-12-21 05:07:40.490751', '{"report":{"collection":"resins","upload":"a7c7f71d-897a-4890-aea3-1cb73844cda8","dry_run":false,"created":0,"updated":1,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"0f65ff06-ab54-5eec-b889-5a6f55b1a30d","name":"Butadiene","version":2,"outcome":"updated","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''Butadiene'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Butadiene'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"Butadiene","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(8, '9db8441a-c798-4dcc-b84e-8404ee9adfd8', 'resins', 1, 'keeper', 'a.csv', 'done', '', 100, '2026-12-21 05:07:40.634373', '{"report":{"collection":"resins","upload":"9db8441a-c798-4dcc-b84e-8404ee9adfd8","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":3,"datasets":[{"id":"1e709c4a-e8b6-5c23-b91c-9392c0eb6380","name":"ブタジエン","version":1,"outcome":"created","status":"draft","exchanges":3}],"findings":[{"code":"mass-balance","severity":"warning","message":"In ''ブタジエン'' the mass of the inputs is 2400 kg, and of the outputs 1321 kg. Look for a missing flow or a wrong unit.","place":{"file":"a.csv","line":2},"dataset":"ブタジエン","count":1},{"code":"incomplete-documentation","severity":"info","message":"''ブタジエン'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{"file":"a.csv","line":2},"dataset":"ブタジエン","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1}]}}'),
	(9, '7c52eead-5529-4526-bc41-6635b4071c0a', 'whole', NULL, '(operator)', '', 'done', '', 100, '2026-12-21 05:07:40.759449', '{"report":{"collection":"whole","upload":"7c52eead-5529-4526-bc41-6635b4071c0a","dry_run":false,"created":2,"updated":0,"unchanged":0,"refused":0,"exchanges":7,"datasets":[{"id":"7e068b45-86ac-58b4-9455-83eaaa408637","name":"name of Dataset","version":1,"outcome":"created","status":"published","exchanges":3},{"id":"aa3d6688-a09e-58a5-9313-5735af919336","name":"Extremes","version":1,"outcome":"created","status":"published","exchanges":4}],"findings":[{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''yearly_unit of Exchange'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"yearly_unit of Exchange","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''load_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"load_unit of Transport","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''distance_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"distance_unit of Transport","count":1},{"code":"unknown-unit","severity":"warning","message":"The unit ''fuel_economy_unit of Transport'' is unknown, so its amounts cannot be converted. Use one such as kg.","place":{},"dataset":"name of Dataset","subject":"fuel_economy_unit of Transport","count":1},{"code":"unknown-location","severity":"warning","message":"''location of Dataset'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"location of Dataset","count":1},{"code":"unknown-location","severity":"warning","message":"''country of Person'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"country of Person","count":1},{"code":"unknown-location","severity":"warning","message":"''location of Subsystem'' is no ISO 3166 country code or known region. Use one such as JP, GB or GLO.","place":{},"dataset":"name of Dataset","subject":"location of Subsystem","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 4.125 of ''flow of Exchange'' is outside its bounds, 34.125 to 35.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"outside-bounds","severity":"warning","message":"The amount 2.125 of ''name of Parameter'' is outside its bounds, 10.125 to 11.125. Correct one of them.","place":{},"dataset":"name of Dataset","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''flow of Exchange'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"impossible-uncertainty","severity":"warning","message":"The uncertainty of ''name of Parameter'' is centred on another value than the amount. Correct or remove it; until then it counts as certain.","place":{},"dataset":"name of Dataset","subject":"is centred on another value than the amount","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"yearly-total","severity":"warning","message":"The yearly unit ''yearly_unit of Exchange'' of ''flow of Exchange'' does not convert to its unit.","place":{},"dataset":"name of Dataset","subject":"unit","count":1},{"code":"allocation-sum","severity":"warning","message":"The allocation factors of ''flow of Exchange'' add up to 2.125 %. Make them add up to 100 %.","place":{},"dataset":"name of Dataset","count":1},{"code":"incomplete-documentation","severity":"info","message":"''Extremes'' has an ISO 14041 completeness of 12.5 %. Add: time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility.","place":{},"dataset":"Extremes","subject":"time coverage, technical coverage, precision, completeness, representativeness, consistency, reproducibility","count":1},{"code":"unmatched-flows","severity":"info","message":"The dictionary knows 3 of the 4 elementary exchanges. `lcadb dictionary unmatched` lists the others, with suggestions.","place":{},"count":1}]}}'),
	(10, 'cac06678-017b-43a6-9b87-6f029d60e2b9', 'lime-survey-average', 1, 'keeper', '', 'done', '', 100, '2026-12-21 05:07:41.014821', '{"report":{"collection":"lime-survey-average","upload":"cac06678-017b-43a6-9b87-6f029d60e2b9","dry_run":false,"created":1,"updated":0,"unchanged":0,"refused":0,"exchanges":5,"datasets":[{"id":"da6551f3-d5a1-555f-834b-5e797534df3e","name":"quicklime, industry average","version":1,"outcome":"created","status":"draft","exchanges":5}],"findings":[{"code":"incomplete-documentation","severity":"info","message":"''quicklime, industry average'' has an ISO 14041 completeness of 50 %. Add: technical coverage, precision, consistency, reproducibility.","place":{},"dataset":"quicklime, industry average","subject":"technical coverage, precision, consistency, reproducibility","count":1}]}}');


--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES
	(1, 'demo', 'demo', 1, 'admin', true, NULL, '2026-12-21 05:07:39.051633'),
	(2, 'keeper', 'keeper', 1, 'admin', true, '$argon2id$v=19$m=65536,t=3,p=4$ILQI+1lJXO1N5hWmLK5K3Q$nuvdukFGZeuykJXeHdd+rlNsCf7TQPPXij3jP//u2pA', '2026-12-21 05:07:39.787205');


--
-- Data for Name: versions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.versions VALUES
	(1, 1, 1, 'published', true, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:2fd544f003b36807e56431bf6b16c3a5', '41aa147463ab742142082d3ba2e6c5e4070fda2377c0603e59d1a25eef9dc88b', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Steam cracking of naphtha', 'steam cracking of naphtha', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '2011:Manufacture of basic chemicals', NULL, NULL, 'cracker product', 1, 't', 8, NULL, 'ac26e49eee8abe17 c7056dd22ba30441 7ece2a55812e4dcb 4187db0f1866564b'),
	(2, 2, 1, 'published', true, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:e706a90b6a4effc5ff664198d4ca3f5e', '7759ece99f66354f3c2184e328e96bb28ed00b58b434cc649c845b865da79274', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Butadiene extraction', 'butadiene extraction', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '2011:Manufacture of basic chemicals', NULL, NULL, 'butadiene and raffinate', 1.321, 't', 5, NULL, '8c94956673e2dd0e 125788c7026b6de8 1886f3ab3fd0a4cf 51d13d51c8eecf34'),
	(3, 3, 1, 'published', true, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:b287dd0b62dbd860c07d7e113ce42ace', '0d5ab3c93fbf50d0f07b74e253f942a8ecec4112bcd29527ae755fc9be886fdb', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Butadiene chain, as a product system', 'butadiene chain, as a product system', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '2011:Manufacture of basic chemicals', NULL, NULL, 'butadiene and raffinate', 1.321, 't', 13, NULL, '65d512cde3b3949b 7843cfe28eda6cd6 93bab5426a4941fa e7866b6bca4c7f05'),
	(5, 5, 1, 'published', true, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:98bc459e8dd71dc87d98906045fee2de', 'e0e5cce7834f1a5c0591b40158cf692a8f3361a6f78e9b7af9abed5bc3a094bf', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Chlor-alkali electrolysis (illustrative)', 'chlor-alkali electrolysis (illustrative)', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '2011:Manufacture of basic chemicals', 2024, 2025, 'chlorine', 1000, 'kg', 6, NULL, 'f5c0383052368184 9949eb704d72f0c4 c7e838eb2a296c6a 85e4f5b59dadc891'),
	(6, 6, 1, 'published', true, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:0440e3dff0ef316dc394f6ff790f5368', 'ae6f5ac3f067fb2edcb7352a60b584a820592510fdfa142bef503f9e244e352d', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Ash landfill (illustrative)', 'ash landfill (illustrative)', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '3821:Treatment and disposal of non-hazardous waste', 2024, 2025, 'ash', 1, 't', 3, NULL, 'e26d4d4305b26cd0 c88c2e67b3598606 664a4a6584695c3c f0793896f6eef3a4'),
	(4, 4, 1, 'published', false, true, '2026-12-21 05:07:39.10015', '(operator)', '2026-12-21 05:07:39.10015', NULL, 'name:3381f492c201d9e1968004144d37a89b', '3ba257e01d91c814edf5dc8078cf9100de980665476674113a88577f615ffe29', 'e7ff67ad1d62bb583fbfcb1ee7aabfa52b034f0c57fadf167ccd8cf802f15434', 'demo.json', 'Grid electricity (illustrative)', 'grid electricity (illustrative)', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '3510:Electric power generation, transmission and distribution', 2024, 2025, 'electricity', 1, 'kWh', 6, NULL, '700151ff65c3df0f c1f0c365e1f52e7a 1cb48812e8cf7031 5b06bb21f5fd0e06'),
	(7, 4, 2, 'submitted', true, false, '2026-12-21 05:07:39.170055', '(operator)', NULL, NULL, 'name:3381f492c201d9e1968004144d37a89b', 'f946c67205fac81f39f5c0d4de1918ab9560839aa5f1e4d427ba002e76a1ded5', NULL, NULL, 'Grid electricity (illustrative)', 'grid electricity (illustrative)', 'JP', 'jp', 'lcadb examples', 'lcadb examples', '3510:Electric power generation, transmission and distribution', 2024, 2025, 'electricity', 1, 'kWh', 6, NULL, '9fd42834ee5e5808 c1f0c365e1f52e7a 1cb48812e8cf7031 5b06bb21f5fd0e06'),
	(10, 9, 1, 'published', true, true, '2026-12-21 05:07:39.541922', '(operator)', '2026-12-21 05:07:40.951702', NULL, 'name:7334e55de22cb7b746cbe7c879b8a5d4', '554741c0a3f5be011b23bd73dfb79e611fcc168e12136b271db45e1a286b3f26', NULL, NULL, 'Lime kiln C (illustrative)', 'lime kiln c (illustrative)', 'JP', 'jp', NULL, NULL, NULL, 2025, 2025, 'quicklime', 1, 't', 5, NULL, 'a668b52365647564 77b0b26147dfc7e6 2c84506112b154e2 b33ba939086ed531'),
	(16, 14, 1, 'draft', true, false, '2026-12-21 05:07:41.019404', 'keeper', NULL, NULL, 'name:b0df35cf798f06a559f592fb14cc9cf8', '3001980467d44505b163bffdc9f480cf0572bb47457d19478a52267a186c11e0', NULL, NULL, 'quicklime, industry average', 'quicklime, industry average', 'JP', 'jp', NULL, NULL, NULL, 2025, 2025, 'quicklime', 1, 't', 5, NULL, '5920b68f3948d2da c12524e02cde664b 86f90130f9b22960 8b1521012bb297c7'),
	(14, 12, 1, 'published', true, true, '2026-12-21 05:07:40.773691', '(operator)', '2026-12-21 05:07:40.773691', NULL, 'uuid:fe5aeaaa1ea82b553b42a191754d4404', 'abc006b641ef685db909574c665a808bb1b76bca871a1915a6b9823ce9899f10', NULL, NULL, 'name of Dataset', 'name of dataset', 'location of Dataset', 'location of dataset', 'organisation of Dataset', 'organisation of dataset', 'value of Classification', 1999, 1999, 'flow of Exchange', 4.125, 'unit of Exchange', 3, 'uuid of dataset', '6ce6ffc3422c58ef 0bfb3b2af65024a2 35bdeb974d301d07 cd7b906af58b8b3a'),
	(11, 10, 1, 'published', false, false, '2026-12-21 05:07:40.431371', 'keeper', '2026-12-21 05:07:40.471122', NULL, 'name:e9b2e214a99e6d5866c900da22f72c67', '1d5d8836972436fd38c13379644b7859720b60c5b6402c016ca31e63f9a3ad03', '1b1fc789b05d6c1e622b13862b050d2403836d77d67fe04ee4c0ade17e63fbb6', 'a.csv', 'Butadiene', 'butadiene', 'JP', 'jp', NULL, NULL, NULL, NULL, NULL, 'butadiene', 1.321, 't', 3, NULL, 'eaab1ffd863d9de1 c51801428fb3c070 2b79b5469a81d047 1a487271c94e3201'),
	(12, 10, 2, 'published', true, true, '2026-12-21 05:07:40.519524', 'keeper', '2026-12-21 05:07:40.612679', NULL, 'name:e9b2e214a99e6d5866c900da22f72c67', '8178492156ed27bd61f679ef7fd7205e2a90566a39416eda6a977736ba80a1c1', '2cb6295bade2f40a113c2a86c3eca89410994758f8571e2b66c1abbc17534d59', 'a.csv', 'Butadiene', 'butadiene', 'JP', 'jp', NULL, NULL, NULL, NULL, NULL, 'butadiene', 1.321, 't', 3, NULL, 'ebdb923f51feebc1 c51801428fb3c070 2b79b5469a81d047 1a487271c94e3201'),
	(15, 13, 1, 'published', true, true, '2026-12-21 05:07:40.773691', '(operator)', '2026-12-21 05:07:40.773691', NULL, 'name:b4529a85edda0dc209479401394764e1', 'c30d85b43c7b126a60c7cd027897a6056da2bb52fc664acf4a057fb76107122b', NULL, NULL, 'Extremes', 'extremes', 'JP', 'jp', NULL, NULL, NULL, NULL, NULL, 'nothing', 1, 'kg', 4, NULL, 'dbc6a43e18a59320 1b7384d38f778899 8085cde6b81fbf52 5712be5b816b49f4'),
	(8, 7, 1, 'published', true, true, '2026-12-21 05:07:39.223404', '(operator)', '2026-12-21 05:07:40.919697', NULL, 'name:63ab99fb69a57bdf4526c53068520db2', '64325d58cc234b1ada7b92b9b3265733e868409cb470063e458f09a638333e88', NULL, NULL, 'Lime kiln A (illustrative)', 'lime kiln a (illustrative)', 'JP', 'jp', NULL, NULL, NULL, 2025, 2025, 'quicklime', 1, 't', 6, NULL, 'f770f4f57d4656e3 7de29bdb7ee7b07a a9b6403fcad28fb4 9caa2a0708399f23'),
	(9, 8, 1, 'published', true, true, '2026-12-21 05:07:39.512452', '(operator)', '2026-12-21 05:07:40.93697', NULL, 'name:7e21fdb64e353a2099c111300d1ee0b9', '59034119c7e2b4191cab71bd2e08d58561c75824b6251895b28992d5c5c686f7', NULL, NULL, 'Lime kiln B (illustrative)', 'lime kiln b (illustrative)', 'JP', 'jp', NULL, NULL, NULL, 2025, 2025, 'quicklime', 1, 't', 5, NULL, 'e546e0aa19604351 0ff577c61254358c db90efe92056b1e8 9dbebcbd6aa654c0'),
	(13, 11, 1, 'withdrawn', true, false, '2026-12-21 05:07:40.655782', 'keeper', '2026-12-21 05:07:41.052812', 'A repeat.', 'name:cb8e2b68e1a9b943845edf3946586b52', '54db50025744a957c56a47975b6d565f19ec449a9f7adde15bcda0af70e0bda3', 'd26873edb10dbbd29b170c9934389c4613fc568f3c01828292e48c9cc4a660a3', 'a.csv', 'ブタジエン', 'ブタジエン', 'JP', 'jp', NULL, NULL, NULL, NULL, NULL, 'butadiene', 1.321, 't', 3, NULL, '97fb98361b5e0be7 e6943f5fda828de3 64b2eda08967501c 3cf42bf20f4a49af');


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: access_log pk_access_log; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.access_log
    ADD CONSTRAINT pk_access_log PRIMARY KEY (key);


--
-- Name: aliases pk_aliases; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.aliases
    ADD CONSTRAINT pk_aliases PRIMARY KEY (key);


--
-- Name: allocations pk_allocations; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.allocations
    ADD CONSTRAINT pk_allocations PRIMARY KEY (version_key, "position");


--
-- Name: audit_log pk_audit_log; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.audit_log
    ADD CONSTRAINT pk_audit_log PRIMARY KEY (key);


--
-- Name: averaged_answers pk_averaged_answers; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.averaged_answers
    ADD CONSTRAINT pk_averaged_answers PRIMARY KEY (version_key, answer_id);


--
-- Name: avoided_systems pk_avoided_systems; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.avoided_systems
    ADD CONSTRAINT pk_avoided_systems PRIMARY KEY (version_key, "position");


--
-- Name: backgrounds pk_backgrounds; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.backgrounds
    ADD CONSTRAINT pk_backgrounds PRIMARY KEY (collection_key, "position");


--
-- Name: changes pk_changes; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.changes
    ADD CONSTRAINT pk_changes PRIMARY KEY (key);


--
-- Name: classes pk_classes; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.classes
    ADD CONSTRAINT pk_classes PRIMARY KEY (system, code);


--
-- Name: classifications pk_classifications; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.classifications
    ADD CONSTRAINT pk_classifications PRIMARY KEY (version_key, "position");


--
-- Name: collections pk_collections; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT pk_collections PRIMARY KEY (key);


--
-- Name: counters pk_counters; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.counters
    ADD CONSTRAINT pk_counters PRIMARY KEY (name);


--
-- Name: cut_off_rules pk_cut_off_rules; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.cut_off_rules
    ADD CONSTRAINT pk_cut_off_rules PRIMARY KEY (version_key, "position");


--
-- Name: datasets pk_datasets; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.datasets
    ADD CONSTRAINT pk_datasets PRIMARY KEY (key);


--
-- Name: descriptions pk_descriptions; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.descriptions
    ADD CONSTRAINT pk_descriptions PRIMARY KEY (version_key);


--
-- Name: exchange_classifications pk_exchange_classifications; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchange_classifications
    ADD CONSTRAINT pk_exchange_classifications PRIMARY KEY (version_key, exchange_position, "position");


--
-- Name: exchange_properties pk_exchange_properties; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchange_properties
    ADD CONSTRAINT pk_exchange_properties PRIMARY KEY (version_key, exchange_position, "position");


--
-- Name: exchanges pk_exchanges; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchanges
    ADD CONSTRAINT pk_exchanges PRIMARY KEY (version_key, "position");


--
-- Name: factor_sets pk_factor_sets; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.factor_sets
    ADD CONSTRAINT pk_factor_sets PRIMARY KEY (name);


--
-- Name: file_chunks pk_file_chunks; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.file_chunks
    ADD CONSTRAINT pk_file_chunks PRIMARY KEY (sha256, "position");


--
-- Name: files pk_files; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.files
    ADD CONSTRAINT pk_files PRIMARY KEY (sha256);


--
-- Name: flows pk_flows; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.flows
    ADD CONSTRAINT pk_flows PRIMARY KEY (key);


--
-- Name: indicators pk_indicators; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.indicators
    ADD CONSTRAINT pk_indicators PRIMARY KEY (version_key, "position");


--
-- Name: members pk_members; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT pk_members PRIMARY KEY (collection_key, organisation_key);


--
-- Name: methods pk_methods; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.methods
    ADD CONSTRAINT pk_methods PRIMARY KEY (name_folded);


--
-- Name: olca_entities pk_olca_entities; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.olca_entities
    ADD CONSTRAINT pk_olca_entities PRIMARY KEY (organisation_key, type, id);


--
-- Name: organisations pk_organisations; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT pk_organisations PRIMARY KEY (key);


--
-- Name: parameters pk_parameters; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.parameters
    ADD CONSTRAINT pk_parameters PRIMARY KEY (version_key, "position");


--
-- Name: people pk_people; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.people
    ADD CONSTRAINT pk_people PRIMARY KEY (version_key, "position");


--
-- Name: provider_choices pk_provider_choices; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.provider_choices
    ADD CONSTRAINT pk_provider_choices PRIMARY KEY (key);


--
-- Name: reviews pk_reviews; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT pk_reviews PRIMARY KEY (version_key, "position");


--
-- Name: screenings pk_screenings; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.screenings
    ADD CONSTRAINT pk_screenings PRIMARY KEY (version_key, "position");


--
-- Name: sources pk_sources; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sources
    ADD CONSTRAINT pk_sources PRIMARY KEY (version_key, "position");


--
-- Name: substances pk_substances; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.substances
    ADD CONSTRAINT pk_substances PRIMARY KEY (key);


--
-- Name: subsystem_flows pk_subsystem_flows; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.subsystem_flows
    ADD CONSTRAINT pk_subsystem_flows PRIMARY KEY (version_key, "position");


--
-- Name: subsystems pk_subsystems; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.subsystems
    ADD CONSTRAINT pk_subsystems PRIMARY KEY (version_key, "position");


--
-- Name: supply_models pk_supply_models; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.supply_models
    ADD CONSTRAINT pk_supply_models PRIMARY KEY (version_key, "position");


--
-- Name: tallies pk_tallies; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT pk_tallies PRIMARY KEY (name);


--
-- Name: terms pk_terms; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.terms
    ADD CONSTRAINT pk_terms PRIMARY KEY (term, version_key);


--
-- Name: tokens pk_tokens; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT pk_tokens PRIMARY KEY (id);


--
-- Name: transports pk_transports; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.transports
    ADD CONSTRAINT pk_transports PRIMARY KEY (version_key, "position");


--
-- Name: upload_versions pk_upload_versions; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.upload_versions
    ADD CONSTRAINT pk_upload_versions PRIMARY KEY (upload_key, version_key);


--
-- Name: uploads pk_uploads; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (key);


--
-- Name: users pk_users; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT pk_users PRIMARY KEY (key);


--
-- Name: versions pk_versions; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT pk_versions PRIMARY KEY (key);


--
-- Name: collections uq_collections_name; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT uq_collections_name UNIQUE (name);


--
-- Name: datasets uq_datasets_id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.datasets
    ADD CONSTRAINT uq_datasets_id UNIQUE (id);


--
-- Name: organisations uq_organisations_name_folded; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT uq_organisations_name_folded UNIQUE (name_folded);


--
-- Name: tokens uq_tokens_sha256; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT uq_tokens_sha256 UNIQUE (sha256);


--
-- Name: uploads uq_uploads_id; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT uq_uploads_id UNIQUE (id);


--
-- Name: users uq_users_name_folded; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT uq_users_name_folded UNIQUE (name_folded);


--
-- Name: versions uq_versions_dataset_key_version; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT uq_versions_dataset_key_version UNIQUE (dataset_key, version);


--
-- Name: ix_access_log_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_access_log_time ON public.access_log USING btree ("time");


--
-- Name: ix_aliases_substance_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_aliases_substance_key ON public.aliases USING btree (substance_key);


--
-- Name: ix_audit_log_time; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_audit_log_time ON public.audit_log USING btree ("time");


--
-- Name: ix_averaged_answers_collection_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_averaged_answers_collection_key ON public.averaged_answers USING btree (collection_key);


--
-- Name: ix_changes_version_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_changes_version_key ON public.changes USING btree (version_key);


--
-- Name: ix_classes_code_folded; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_classes_code_folded ON public.classes USING btree (code_folded);


--
-- Name: ix_classes_name_folded; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_classes_name_folded ON public.classes USING btree (name_folded);


--
-- Name: ix_classes_system_path; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_classes_system_path ON public.classes USING btree (system, path);


--
-- Name: ix_datasets_collection_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_datasets_collection_key ON public.datasets USING btree (collection_key);


--
-- Name: ix_exchanges_flow_key_direction_version_key_position; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_exchanges_flow_key_direction_version_key_position ON public.exchanges USING btree (flow_key, direction, version_key, "position");


--
-- Name: ix_flows_cas_plain; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_flows_cas_plain ON public.flows USING btree (cas_plain);


--
-- Name: ix_flows_collection_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_flows_collection_key ON public.flows USING btree (collection_key);


--
-- Name: ix_flows_name_folded; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_flows_name_folded ON public.flows USING btree (name_folded);


--
-- Name: ix_flows_substance_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_flows_substance_key ON public.flows USING btree (substance_key);


--
-- Name: ix_provider_choices_collection_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_provider_choices_collection_key ON public.provider_choices USING btree (collection_key);


--
-- Name: ix_tokens_user_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_tokens_user_key ON public.tokens USING btree (user_key);


--
-- Name: ix_upload_versions_file_sha256; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_upload_versions_file_sha256 ON public.upload_versions USING btree (file_sha256);


--
-- Name: ix_upload_versions_version_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_upload_versions_version_key ON public.upload_versions USING btree (version_key);


--
-- Name: ix_users_organisation_key; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_users_organisation_key ON public.users USING btree (organisation_key);


--
-- Name: ix_versions_file_sha256; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_versions_file_sha256 ON public.versions USING btree (file_sha256);


--
-- Name: ix_versions_location_folded; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_versions_location_folded ON public.versions USING btree (location_folded);


--
-- Name: ix_versions_name_folded; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_versions_name_folded ON public.versions USING btree (name_folded);


--
-- Name: ix_versions_uuid; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX ix_versions_uuid ON public.versions USING btree (uuid);


--
-- Name: aliases fk_aliases_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.aliases
    ADD CONSTRAINT fk_aliases_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key) ON DELETE CASCADE;


--
-- Name: aliases fk_aliases_substance_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.aliases
    ADD CONSTRAINT fk_aliases_substance_key FOREIGN KEY (substance_key) REFERENCES public.substances(key) ON DELETE CASCADE;


--
-- Name: allocations fk_allocations_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.allocations
    ADD CONSTRAINT fk_allocations_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: averaged_answers fk_averaged_answers_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.averaged_answers
    ADD CONSTRAINT fk_averaged_answers_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: avoided_systems fk_avoided_systems_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.avoided_systems
    ADD CONSTRAINT fk_avoided_systems_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: backgrounds fk_backgrounds_collection_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.backgrounds
    ADD CONSTRAINT fk_backgrounds_collection_key FOREIGN KEY (collection_key) REFERENCES public.collections(key) ON DELETE CASCADE;


--
-- Name: changes fk_changes_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.changes
    ADD CONSTRAINT fk_changes_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key);


--
-- Name: classifications fk_classifications_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.classifications
    ADD CONSTRAINT fk_classifications_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: collections fk_collections_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.collections
    ADD CONSTRAINT fk_collections_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key);


--
-- Name: cut_off_rules fk_cut_off_rules_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.cut_off_rules
    ADD CONSTRAINT fk_cut_off_rules_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: datasets fk_datasets_collection_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.datasets
    ADD CONSTRAINT fk_datasets_collection_key FOREIGN KEY (collection_key) REFERENCES public.collections(key);


--
-- Name: datasets fk_datasets_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.datasets
    ADD CONSTRAINT fk_datasets_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key);


--
-- Name: descriptions fk_descriptions_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.descriptions
    ADD CONSTRAINT fk_descriptions_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: exchange_classifications fk_exchange_classifications_version_key_exchange_position; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchange_classifications
    ADD CONSTRAINT fk_exchange_classifications_version_key_exchange_position FOREIGN KEY (version_key, exchange_position) REFERENCES public.exchanges(version_key, "position") ON DELETE CASCADE;


--
-- Name: exchange_properties fk_exchange_properties_version_key_exchange_position; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchange_properties
    ADD CONSTRAINT fk_exchange_properties_version_key_exchange_position FOREIGN KEY (version_key, exchange_position) REFERENCES public.exchanges(version_key, "position") ON DELETE CASCADE;


--
-- Name: exchanges fk_exchanges_flow_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchanges
    ADD CONSTRAINT fk_exchanges_flow_key FOREIGN KEY (flow_key) REFERENCES public.flows(key);


--
-- Name: exchanges fk_exchanges_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.exchanges
    ADD CONSTRAINT fk_exchanges_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: file_chunks fk_file_chunks_sha256; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.file_chunks
    ADD CONSTRAINT fk_file_chunks_sha256 FOREIGN KEY (sha256) REFERENCES public.files(sha256) ON DELETE CASCADE;


--
-- Name: flows fk_flows_collection_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.flows
    ADD CONSTRAINT fk_flows_collection_key FOREIGN KEY (collection_key) REFERENCES public.collections(key);


--
-- Name: indicators fk_indicators_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.indicators
    ADD CONSTRAINT fk_indicators_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: members fk_members_collection_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_collection_key FOREIGN KEY (collection_key) REFERENCES public.collections(key) ON DELETE CASCADE;


--
-- Name: members fk_members_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT fk_members_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key);


--
-- Name: olca_entities fk_olca_entities_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.olca_entities
    ADD CONSTRAINT fk_olca_entities_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key) ON DELETE CASCADE;


--
-- Name: parameters fk_parameters_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.parameters
    ADD CONSTRAINT fk_parameters_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: people fk_people_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.people
    ADD CONSTRAINT fk_people_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: provider_choices fk_provider_choices_collection_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.provider_choices
    ADD CONSTRAINT fk_provider_choices_collection_key FOREIGN KEY (collection_key) REFERENCES public.collections(key) ON DELETE CASCADE;


--
-- Name: provider_choices fk_provider_choices_dataset_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.provider_choices
    ADD CONSTRAINT fk_provider_choices_dataset_key FOREIGN KEY (dataset_key) REFERENCES public.datasets(key) ON DELETE CASCADE;


--
-- Name: reviews fk_reviews_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reviews
    ADD CONSTRAINT fk_reviews_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: screenings fk_screenings_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.screenings
    ADD CONSTRAINT fk_screenings_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: sources fk_sources_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sources
    ADD CONSTRAINT fk_sources_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: subsystem_flows fk_subsystem_flows_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.subsystem_flows
    ADD CONSTRAINT fk_subsystem_flows_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: subsystems fk_subsystems_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.subsystems
    ADD CONSTRAINT fk_subsystems_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: supply_models fk_supply_models_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.supply_models
    ADD CONSTRAINT fk_supply_models_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: tokens fk_tokens_user_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT fk_tokens_user_key FOREIGN KEY (user_key) REFERENCES public.users(key) ON DELETE CASCADE;


--
-- Name: transports fk_transports_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.transports
    ADD CONSTRAINT fk_transports_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: upload_versions fk_upload_versions_upload_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.upload_versions
    ADD CONSTRAINT fk_upload_versions_upload_key FOREIGN KEY (upload_key) REFERENCES public.uploads(key) ON DELETE CASCADE;


--
-- Name: upload_versions fk_upload_versions_version_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.upload_versions
    ADD CONSTRAINT fk_upload_versions_version_key FOREIGN KEY (version_key) REFERENCES public.versions(key) ON DELETE CASCADE;


--
-- Name: uploads fk_uploads_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.uploads
    ADD CONSTRAINT fk_uploads_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key);


--
-- Name: users fk_users_organisation_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT fk_users_organisation_key FOREIGN KEY (organisation_key) REFERENCES public.organisations(key);


--
-- Name: versions fk_versions_dataset_key; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT fk_versions_dataset_key FOREIGN KEY (dataset_key) REFERENCES public.datasets(key) ON DELETE CASCADE;


--
-- Name: versions fk_versions_file_sha256; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.versions
    ADD CONSTRAINT fk_versions_file_sha256 FOREIGN KEY (file_sha256) REFERENCES public.files(sha256);


--
-- PostgreSQL database dump complete
--


